package dev.graft.internal.application;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells discovery where to look. The defaults leave it all to the application's class loaders. */
public interface ClassPathSource {
    /** Whatever the class loaders read. */
    ClassPathSource OF_LOADER = new ClassPathSource() {};

    /** These folders and jars, and nothing else that the class loaders read. */
    static ClassPathSource only(List<URL> folders, List<URL> jars) {
        return new ClassPathSource() {
            @Override
            public List<URL> folders() {
                return folders;
            }

            @Override
            public List<URL> jars() {
                return jars;
            }

            @Override
            public boolean includesLoaders() {
                return false;
            }
        };
    }

    /** The folders of the application's own classes, where its class loader does not tell. */
    default List<URL> folders() throws IOException {
        return List.of();
    }

    /** Its libraries, where its class loader does not tell. */
    default List<URL> jars() throws IOException {
        return List.of();
    }

    /** Whether what the class loaders read is looked at too. */
    default boolean includesLoaders() {
        return true;
    }

    /** Whether it is packed with libraries of its own, and so cannot be the jar that the JVM was started from. */
    default boolean isWar() {
        return false;
    }

    /** Whether the class loader changes the classes that it reads, so that their files do not tell what they are. */
    default boolean convertsClasses() {
        return false;
    }

    /** The content of WEB-INF/beans.xml, or null if there is none. */
    default @Nullable InputStream openWebInfBeansXml() throws IOException {
        return null;
    }

    /** What the build or an earlier start has noted of the classes in the jars, or null. */
    default @Nullable InputStream openIndex() throws IOException {
        return null;
    }

    /** Where to write such an index for later starts, or null. */
    default @Nullable Path indexToWrite() {
        return null;
    }
}
