package dev.graft.it.samples;

import dev.graft.it.harness.BuildRepository;
import dev.graft.it.harness.Child;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the Maven that runs these tests, with the artifacts of this build. */
final class Maven {
    private Maven() {}

    static Child run(Path project, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("it.maven"), "bin", "mvn").toString(),
                "-B",
                "-ntp",
                "-nsu",
                "-Dmaven.repo.local=" + BuildRepository.path()));
        command.addAll(List.of(arguments));
        return new Child(project, command);
    }
}
