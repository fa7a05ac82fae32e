package dev.graft.it.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Fetches the stock distribution of a server or a tool through Maven, and unpacks it once. No test writes to it. */
final class Distributions {
    private Distributions() {}

    static Path home(String artifact, String release) {
        return home(artifact, "", release);
    }

    /** The same for an archive with a classifier. */
    static Path home(String artifact, String classifier, String release) {
        Path servers = Project.path("it-tests/harness/target/servers");
        Path home = servers.resolve(artifact.replaceFirst(".*:", "") + "-" + release);
        if (Files.exists(home)) {
            return home;
        }
        Path archive =
                Project.artifact(artifact + ":tar.gz:" + (classifier.isEmpty() ? "" : classifier + ":") + release);
        Path folder = Project.io(() -> Files.createTempDirectory(Files.createDirectories(servers), "unpacking"));
        Path content = Project.io(() -> Files.createDirectory(folder.resolve("content")));
        try (Child tar = new Child(folder, List.of("tar", "-xzf", archive.toString(), "-C", content.toString()))) {
            if (tar.awaitExit() != 0) {
                throw new IllegalStateException("Cannot unpack " + archive + ":\n" + tar.output(0));
            }
            Files.move(Project.list(content).get(0), home, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Unless another process has been quicker.
            if (!Files.exists(home)) {
                throw new IllegalStateException(e);
            }
        } finally {
            Project.delete(folder);
        }
        return home;
    }
}
