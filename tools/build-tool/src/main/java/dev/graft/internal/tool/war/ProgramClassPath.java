package dev.graft.internal.tool.war;

import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Chooses the jars of a program that the JVM loads by itself. Its archive does the most for those, so the application's are
 * among them unless that would change what it does.
 */
record ProgramClassPath(List<Path> server, WebAppLayout application) {
    private static final String SLF4J = "org/slf4j/spi/SLF4JServiceProvider.class";
    private static final String SLF4J_PROVIDER = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

    /** {@code needsOfOwnLoader} are the reasons against that which are known so far. */
    List<Path> choose(List<String> needsOfOwnLoader) throws IOException {
        List<Path> own = Stream.concat(application.classes().stream(), application.libraries().stream())
                .toList();
        List<Path> ofServer = new ArrayList<>(server);
        // Jetty can log through the application's SLF4J.
        for (String part : List.of(SLF4J, SLF4J_PROVIDER)) {
            if (!having(part, own).isEmpty()) {
                ofServer.removeAll(having(part, server));
            }
        }
        List<String> reasons = new ArrayList<>(needsOfOwnLoader);
        having("META-INF/aop.xml", own)
                .forEach(jar -> reasons.add(jar.getFileName() + " has aspects to weave at run time"));
        conflict(ofServer, own).ifPresent(reasons::add);
        if (reasons.isEmpty()) {
            return Stream.concat(ofServer.stream(), own.stream()).toList();
        }
        Logger.getLogger("dev.graft")
                .info("The application gets a class loader of its own, and starts more slowly, since "
                        + String.join(", and ", reasons) + ".");
        return server;
    }

    private static List<Path> having(String name, List<Path> jars) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path jar : jars) {
            if (Jars.has(jar, name)) {
                found.add(jar);
            }
        }
        return found;
    }

    /** A WAR gets the server's APIs from the server too, and its own copy of anything else. */
    private static Optional<String> conflict(List<Path> ofServer, List<Path> own) throws IOException {
        Map<String, Long> checksums = new HashMap<>();
        for (Path jar : ofServer) {
            try (ZipFile zip = Jars.open(jar)) {
                zip.stream()
                        .filter(ProgramClassPath::counts)
                        .forEach(entry -> checksums.putIfAbsent(entry.getName(), entry.getCrc()));
            }
        }
        for (Path jar : own) {
            try (ZipFile zip = Jars.open(jar)) {
                Optional<String> other = zip.stream()
                        .filter(entry -> checksums.getOrDefault(entry.getName(), entry.getCrc()) != entry.getCrc())
                        .map(entry -> jar.getFileName() + " has another " + entry.getName() + " than the server")
                        .findFirst();
                if (other.isPresent()) {
                    return other;
                }
            }
        }
        return Optional.empty();
    }

    private static boolean counts(ZipEntry entry) {
        return entry.getName().endsWith(".class")
                && !entry.getName().startsWith("jakarta/")
                && !entry.getName().contains("-");
    }
}
