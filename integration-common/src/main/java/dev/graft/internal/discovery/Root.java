package dev.graft.internal.discovery;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files of one {@link ClassPathEntry}, however it is packed. */
public interface Root extends Closeable {
    String BEANS_XML = "META-INF/beans.xml";

    /** The names of its classes, as this JVM sees a multi-release jar. */
    default List<String> classNames() throws IOException {
        return names(Root::className);
    }

    /** The names of its packages that have a package-info. */
    default List<String> describedPackages() throws IOException {
        String info = "/package-info.class";
        return names(path ->
                path.endsWith(info) ? className(path.substring(0, path.length() - info.length()) + ".class") : null);
    }

    /** What a function makes of the paths of its files, where that is not null. */
    List<String> names(Function<String, @Nullable String> nameOfPath) throws IOException;

    /** Opens a file by its path from the root. Null if there is none. */
    @Nullable
    InputStream open(String path) throws IOException;

    /** Reads a class that {@link #classNames} has listed. */
    default byte[] bytecode(String className) throws IOException {
        try (InputStream in = openClass(className)) {
            return in.readAllBytes();
        }
    }

    default InputStream openClass(String className) throws IOException {
        InputStream in = open(className.replace('.', '/') + ".class");
        if (in == null) {
            throw new FileNotFoundException(className);
        }
        return in;
    }

    default boolean has(String path) throws IOException {
        try (InputStream in = open(path)) {
            return in != null;
        }
    }

    static Root of(ClassPathEntry entry) throws IOException {
        if (!entry.companions().isEmpty()) {
            return SourceSets.rootOf(entry);
        }
        Path file = ClassPathEntry.file(entry.url());
        if (file == null) {
            Root given = GivenRoot.behind(entry.url());
            return given != null ? given : JarRoot.nested(entry.url());
        }
        return Files.isDirectory(file) ? new FolderRoot(file) : JarRoot.of(file);
    }

    /** The name of the class in a file, or null if the file is no class that a loader would find there. */
    static @Nullable String className(String path) {
        if (!path.endsWith(".class") || path.indexOf('-') >= 0) {
            return null;
        }
        String name = path.substring(0, path.length() - ".class".length());
        // Such as the "._Cart.class" that macOS leaves on other file systems.
        return name.indexOf('.') >= 0 ? null : name.replace('/', '.');
    }
}
