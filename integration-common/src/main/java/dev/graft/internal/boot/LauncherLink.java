package dev.graft.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.DryRun;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Graft's launcher says of an application, and what it is told in return. The launcher has a class loader above
 * Graft's, so the two share a map with the JDK's types alone. Its class {@code StartExchange} has the same keys.
 */
final class LauncherLink {
    private static final String ATTRIBUTE = "dev.graft.internal.launcher.1";

    private final Map<String, Object> shared;
    private final @Nullable DryRun dryRun;

    private LauncherLink(Map<String, Object> shared) {
        this.shared = shared;
        this.dryRun = shared.containsKey("dryRun") ? new DryRun() : null;
    }

    /** Null on a server that something else has started. */
    @SuppressWarnings("unchecked") // The type of the attribute.
    static @Nullable LauncherLink of(ServletContext context) {
        return context.getAttribute(ATTRIBUTE) instanceof Map<?, ?> shared
                ? new LauncherLink((Map<String, Object>) shared)
                : null;
    }

    @Nullable
    DryRun dryRun() {
        return dryRun;
    }

    /** That of the WAR, which the server never sees. */
    String archiveName() {
        return (String) requireNonNull(shared.get("name"));
    }

    Path dataFolder() {
        return (Path) requireNonNull(shared.get("dataFolder"));
    }

    /** The launcher's own list, since the application may share its class loader with the server. */
    ClassPathSource classPath(ClassPathSource webInf) {
        return new ClassPathSource() {
            @Override
            public List<URL> folders() {
                return urls("classes");
            }

            @Override
            public List<URL> jars() {
                return urls("libraries");
            }

            @Override
            public boolean includesLoaders() {
                return false;
            }

            @Override
            public boolean isWar() {
                return true;
            }

            @Override
            public boolean convertsClasses() {
                return webInf.convertsClasses();
            }

            @Override
            public @Nullable InputStream openWebInfBeansXml() throws IOException {
                return webInf.openWebInfBeansXml();
            }

            @Override
            public @Nullable InputStream openIndex() throws IOException {
                Path file = (Path) shared.get("index");
                return file != null && Files.isRegularFile(file) ? Files.newInputStream(file) : null;
            }

            @Override
            public @Nullable Path indexToWrite() {
                return (Path) shared.get("indexToWrite");
            }
        };
    }

    private List<URL> urls(String key) {
        return ((List<?>) requireNonNull(shared.get(key)))
                .stream().map(URL.class::cast).toList();
    }

    void discovered(DiscoveredArchives discovered) {
        shared.put("knownLibraries", librariesWith(discovered, Set.of(ScannedEntry.Verdict.PART_OF_SERVER)));
        shared.put(
                "librariesWithCdi",
                librariesWith(
                        discovered,
                        Set.of(
                                ScannedEntry.Verdict.EXPLICIT,
                                ScannedEntry.Verdict.IMPLICIT,
                                ScannedEntry.Verdict.HAS_EXTENSION)));
    }

    private static List<URL> librariesWith(DiscoveredArchives discovered, Set<ScannedEntry.Verdict> verdicts) {
        return discovered.entries().stream()
                .filter(each -> each.entry().role() == ClassPathEntry.Role.LIBRARY && verdicts.contains(each.verdict()))
                .map(each -> each.entry().url())
                .toList();
    }

    void started(Supplier<BooleanSupplier> drain) {
        shared.put("drain", drain);
    }

    void failed(FailureReport report) {
        shared.put("report", report.text());
        shared.put(
                "problems",
                report.problems().stream()
                        .map(each -> List.of(each.where(), each.why(), each.remedy()))
                        .toList());
    }

    /** A server loads the classes of servlets, filters and listeners only after the point where a dry run ends. */
    static void requireClasses(Stream<String> names, ClassLoader loader) {
        Problems.throwIfAny(names.filter(name -> name != null && !name.startsWith("org.eclipse.jetty."))
                .filter(name -> loader.getResource(name.replace('.', '/') + ".class") == null)
                .distinct()
                .map(
                        name -> new Problem(
                                Text.plain(name),
                                "There is no such class for a servlet, a filter or a listener.",
                                "Correct its name in web.xml, or add the jar that has it. If that is a jar of your server's, name it in the plugin's serverLibraries."))
                .toList());
    }

    void dryRunPassed() {
        shared.put("leftToStart", requireNonNull(dryRun).leftToStart());
        shared.put("needsOfOwnLoader", dryRun.needsOfOwnLoader());
        shared.put("passed", true);
    }
}
