package dev.graft.internal.tool.dev;

import dev.graft.internal.launcher.server.LibraryLoader;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.tool.project.FileStamps;
import dev.graft.internal.tool.war.JarWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The libraries that outlast a restart, with their classes loaded and compiled, which is what makes a restart quick. Those with
 * beans, extensions or entities do not: Weld and JPA define classes beside theirs that depend on the application.
 */
final class SharedLibraries implements Closeable {

    /** A logging library reads its file once, and through its own class loader. */
    private static final Pattern LOGGING_FILE = Pattern.compile(
            "(logback|log4j|simplelogger|tinylog|commons-logging)[\\w.-]*\\.(xml|properties|json|ya?ml)");

    private final Path loggingJar;
    private LibraryLoader loader = new LibraryLoader(List.of());
    private Set<Path> shared = Set.of();
    private List<Path> candidates = List.of();
    private Set<Path> withCdi = Set.of();
    private Set<Path> known = Set.of();
    private boolean learned;
    private Map<String, String> ofLogging = Map.of();

    /** {@code folder} is one that it may write in. */
    SharedLibraries(Path folder) {
        this.loggingJar = folder.resolve("logging-files.jar");
    }

    ClassLoader loader() {
        return loader;
    }

    /** Takes what a start has found out, for the next. */
    void learn(Set<Path> librariesWithCdi, Set<Path> knownLibraries) {
        if (!knownLibraries.isEmpty()) {
            Set<Path> relevant = new HashSet<>(librariesWithCdi);
            relevant.retainAll(candidates);
            learned |= !relevant.equals(withCdi);
            withCdi = relevant;
            known = knownLibraries;
        }
    }

    /** Returns those that {@link #loader} has from now on. {@code files} are the application's own, by their names. Call it while no application runs. */
    Set<Path> choose(List<Path> libraries, boolean changed, Map<String, Path> files) throws IOException {
        Map<String, Path> logging = new TreeMap<>(libraries.isEmpty() ? Map.of() : files);
        logging.keySet().removeIf(LOGGING_FILE.asMatchPredicate().negate());
        Map<String, String> stamps = FileStamps.byName(logging);
        LibraryStatics.clear(loader);
        if (changed || learned || !libraries.equals(candidates) || !stamps.equals(ofLogging)) {
            ofLogging = stamps;
            candidates = List.copyOf(libraries);
            learned = false;
            List<Path> staying = new ArrayList<>(libraries);
            List<Path> leaving = new ArrayList<>();
            for (Path jar : libraries) {
                if (withCdi.contains(jar)
                        || Jars.has(jar, "META-INF/persistence.xml")
                        || LibraryStatics.cannotOutlast(jar)) {
                    leaving.add(jar);
                }
            }
            // A class cannot see into a loader below its own.
            while (staying.removeAll(leaving)) {
                leaving = usersOf(leaving, staying);
            }
            staying.sort(Comparator.comparing(Path::getFileName));
            loader.close();
            shared = Set.copyOf(staying);
            if (!logging.isEmpty()) {
                Files.deleteIfExists(loggingJar);
                JarWriter.write(Folders.withFolder(loggingJar), logging);
                staying.add(0, loggingJar);
            }
            loader = new LibraryLoader(staying);
            LibraryStatics.initialize(loader);
        }
        return shared;
    }

    private List<Path> usersOf(List<Path> used, List<Path> others) throws IOException {
        // Only the topmost, since a search for one finds those below it.
        TreeSet<String> packages = new TreeSet<>();
        for (Path jar : used) {
            Jars.namesIn(jar).stream()
                    .filter(name -> name.endsWith(".class") && name.contains("/") && !name.startsWith("META-INF/"))
                    .forEach(name -> packages.add(name.substring(0, name.lastIndexOf('/') + 1)));
        }
        List<String> roots = new ArrayList<>();
        for (String name : packages) {
            if (roots.isEmpty() || !name.startsWith(roots.get(roots.size() - 1))) {
                roots.add(name);
            }
        }
        List<Path> users = new ArrayList<>();
        for (Path jar : others) {
            if (!known.contains(jar) && mentions(jar, roots, packages)) {
                users.add(jar);
            }
        }
        return users;
    }

    private static boolean mentions(Path jar, List<String> roots, Set<String> packages) throws IOException {
        try (ZipFile zip = Jars.open(jar)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        String constants = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                        if (roots.stream().anyMatch(constants::contains)
                                && packages.stream().anyMatch(constants::contains)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
