package dev.graft.internal.boot;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.discovery.IndexFile;
import dev.graft.internal.server.ServerAdapter;
import jakarta.servlet.ServletContext;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The classes of a web application. */
record WebInf(ServletContext context, ClassLoader loader, Supplier<ServerAdapter> server) implements ClassPathSource {
    private static final String LIB = "/WEB-INF/lib/";
    private static final String INDEX = "/WEB-INF/graft-index";

    @Override
    public List<URL> folders() throws IOException {
        List<URL> folders = new ArrayList<>(server.get().classFolders());
        URL classes = loader instanceof URLClassLoader ? null : context.getResource("/WEB-INF/classes/");
        if (classes != null) {
            folders.add(classes);
        }
        return folders;
    }

    @Override
    public List<URL> jars() throws IOException {
        List<URL> jars = new ArrayList<>();
        for (String name : loader instanceof URLClassLoader ? Set.<String>of() : libraries()) {
            URL url = name.endsWith(".jar") ? context.getResource(name) : null;
            if (url != null) {
                jars.add(url);
            }
        }
        return jars;
    }

    @Override
    public boolean convertsClasses() {
        return server.get().convertsClasses();
    }

    @Override
    public boolean isWar() {
        return !libraries().isEmpty();
    }

    @Override
    public @Nullable InputStream openWebInfBeansXml() {
        return context.getResourceAsStream("/WEB-INF/beans.xml");
    }

    @Override
    public @Nullable InputStream openIndex() throws IOException {
        Path earlier = indexToWrite();
        return earlier != null && Files.isReadable(earlier)
                ? Files.newInputStream(earlier)
                : context.getResourceAsStream(INDEX);
    }

    /** In the folder that the server gives the application, unless the build has made one. */
    @Override
    public @Nullable Path indexToWrite() {
        return context.getAttribute(ServletContext.TEMPDIR) instanceof File folder
                        && !Objects.requireNonNullElse(context.getResourcePaths("/WEB-INF/"), Set.of())
                                .contains(INDEX)
                ? IndexFile.in(folder.toPath())
                : null;
    }

    private Set<String> libraries() {
        Set<String> names = context.getResourcePaths(LIB);
        return new TreeSet<>(names == null ? Set.of() : names);
    }
}
