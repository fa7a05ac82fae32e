package dev.graft.internal.launcher.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a WAR, wherever they are.
 * @param name that of the WAR, which is part of the JNDI names of its session beans
 *
 * @param webRoots the folders of its pages and of WEB-INF, the strongest first
 * @param classes the folders, or the one jar, that stand for WEB-INF/classes
 * @param libraries the jars that stand for WEB-INF/lib
 * @param shared those of the classes and libraries that {@code parent} loads, and the application's own loader does not
 * @param parent the loader above the application's
 * @param scanIndex what an earlier start has found in the jars, which this one adds to
 * @param sessions the folder that keeps the sessions from a stop to the next start, or null
 */
public record WebAppLayout(
        String name,
        List<Path> webRoots,
        List<Path> classes,
        List<Path> libraries,
        Set<Path> shared,
        ClassLoader parent,
        ScanIndex scanIndex,
        @Nullable Path sessions) {

    public WebAppLayout with(ScanIndex other) {
        return new WebAppLayout(name, webRoots, classes, libraries, shared, parent, other, sessions);
    }

    public boolean sharesClasses() {
        return !classes.isEmpty() && shared.containsAll(classes);
    }

    /** The libraries by their names in WEB-INF/lib. Two of different groups may have the same file name. */
    public Map<String, Path> librariesByName() {
        Map<String, Path> byName = new LinkedHashMap<>();
        for (Path jar : libraries) {
            String file = String.valueOf(jar.getFileName());
            for (int n = 2; byName.putIfAbsent(file, jar) != null; n++) {
                file = n + "-" + jar.getFileName();
            }
        }
        return byName;
    }

    /** A file of the web roots, or null. */
    public @Nullable Path find(String path) {
        return webRoots.stream()
                .map(root -> root.resolve(path))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
    }

    /** The same as {@link #parent}, but for the resources of the application's jars. */
    public ClassLoader serverAlone() {
        return new FilteredLoader(parent, (resource, jar) -> jar == null || !shared.contains(jar));
    }
}
