package dev.graft.internal.launcher.server;

import dev.graft.internal.launcher.support.Jars;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads libraries that outlast an application. Like that of a WAR, it takes only the server's APIs from the server first. */
public final class LibraryLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    public LibraryLoader(Collection<Path> jars) {
        super("libraries", jars.stream().map(Jars::urlOf).toArray(URL[]::new), LibraryLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            return isOfPlatform(name) || findResource(name.replace('.', '/') + ".class") == null
                    ? super.loadClass(name, resolve)
                    : findClass(name);
        }
    }

    private static boolean isOfPlatform(String name) {
        return Stream.of("java.", "javax.", "jakarta.", "org.w3c.", "org.xml.").anyMatch(name::startsWith);
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = isOfPlatform(name.replace('/', '.')) ? null : findResource(name);
        return own != null ? own : super.getResource(name);
    }
}
