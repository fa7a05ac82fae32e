package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts the Maven that runs these tests, with the artifacts of this build. */
public final class Maven {
    private Maven() {}

    public static Child run(Path project, String... arguments) {
        return run(project, Map.of(), arguments);
    }

    public static Child run(Path project, Map<String, String> environment, String... arguments) {
        return run(Path.of(System.getProperty("it.maven")), project, environment, arguments);
    }

    /** Starts another release of Maven. */
    public static Child run(String release, Path project, Map<String, String> environment, String... arguments) {
        return run(
                Distributions.home("org.apache.maven:apache-maven", "bin", release), project, environment, arguments);
    }

    private static Child run(Path home, Path project, Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                home.resolve("bin/mvn").toString(),
                "-B",
                "-ntp",
                "-nsu",
                "-Dmaven.repo.local=" + BuildRepository.path()));
        command.addAll(List.of(arguments));
        return new Child(project, environment, command);
    }

    /** The element of a pom for group:artifact:version, which may be followed by a scope. */
    public static String dependency(String coordinates) {
        return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><scope>%s</scope></dependency>"
                .formatted((Object[]) (coordinates + ":compile").split(":", -1));
    }

    /** Runs a build that has to succeed, and returns its output. */
    public static String build(Path project, String... arguments) {
        return run(project, arguments).succeed();
    }
}
