package dev.graft.internal.launcher.server;

import dev.graft.internal.launcher.support.Jars;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the launcher tells Graft about one start, and what Graft answers. Graft may have a class loader of its own, so the
 * two share a map with the JDK's types alone. Graft's class {@code LauncherLink} has the same keys.
 */
public final class StartExchange {
    /** The attribute of the servlet context that has the map. Its number changes when the keys do. */
    public static final String ATTRIBUTE = "dev.graft.internal.launcher.1";

    public static final String INITIALIZER = "dev.graft.GraftInitializer";

    /**
     * The context parameter, and its value, for the id that Weld has in a WAR. Stored sessions have that id, so it must not
     * depend on which loader has Weld.
     */
    public static final Map.Entry<String, String> CONTAINER_ID = Map.entry("WELD_CONTEXT_ID_KEY", "STATIC_INSTANCE");

    private final Map<String, Object> shared = new ConcurrentHashMap<>();

    /** {@code dataFolder} is where the application keeps what outlasts a restart. */
    public StartExchange(WebAppLayout application, Path dataFolder) {
        shared.put("classes", application.classes().stream().map(Jars::urlOf).toList());
        shared.put(
                "libraries", application.libraries().stream().map(Jars::urlOf).toList());
        shared.put("name", application.name());
        shared.put("dataFolder", dataFolder);
    }

    /** The value of {@link #ATTRIBUTE}. */
    public Map<String, Object> attribute() {
        return shared;
    }

    public void askForDryRun() {
        shared.put("dryRun", true);
    }

    /** The file need not exist. */
    public void useIndex(Path file) {
        shared.put("index", file);
    }

    public void askForIndex(Path file) {
        shared.put("indexToWrite", file);
    }

    public boolean hasPassedDryRun() {
        return shared.containsKey("passed");
    }

    /** Graft's report of a start that has failed, or null. */
    public @Nullable String report() {
        return (String) shared.get("report");
    }

    /** Whether there is a report, and it does not point to the stack trace that the server logs after it. */
    public boolean hasSelfContainedReport() {
        String report = report();
        return report != null && !report.contains("stack trace");
    }

    /** The problems of that report, each as its place, its cause and its remedy. */
    public List<List<String>> problems() {
        return list("problems");
    }

    /** What a dry run could not check. */
    public List<String> leftToStart() {
        return list("leftToStart");
    }

    /** Why, by a dry run, the application cannot be on the JVM's class path. */
    public List<String> needsOfOwnLoader() {
        return list("needsOfOwnLoader");
    }

    /** The jars of Graft, and those that it builds on. */
    public Set<Path> knownLibraries() {
        return jars("knownLibraries");
    }

    /** The other jars that have beans or an extension. */
    public Set<Path> librariesWithCdi() {
        return jars("librariesWithCdi");
    }

    /** Has the application begin no more scheduled work. Returns what tells whether all that has begun is finished. */
    public BooleanSupplier drain() {
        return shared.get("drain") instanceof Supplier<?> drain ? (BooleanSupplier) drain.get() : () -> true;
    }

    private Set<Path> jars(String key) {
        return this.<URL>list(key).stream()
                .map(Jars::holding)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    @SuppressWarnings("unchecked") // The types of the keys.
    private <T> List<T> list(String key) {
        return (List<T>) shared.getOrDefault(key, List.of());
    }
}
