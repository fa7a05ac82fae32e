package dev.graft.it.benchmark;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Records where Graft's server spends its time and what it allocates, as async-profiler's collapsed stacks. */
final class Profiles {
    static final boolean WANTED = Boolean.getBoolean("bench.profile");

    /** Needs no access to the kernel's counters, which a container lacks. */
    private static final String TIME = "event=ctimer,interval=1ms";

    private static final Path FOLDER = Path.of("target/profiles").toAbsolutePath();

    private Profiles() {}

    /** Runs the load twice. */
    static void record(String title, ProcessHandle server, Runnable load) {
        Map.of("time", TIME, "bytes", "event=alloc,total").forEach((what, event) -> {
            send(server, "start," + event);
            load.run();
            send(server, "stop,total,collapsed,file=" + fileOf(title + " " + what));
        });
    }

    /** The option of a JVM that is to be recorded from its launch to its end. */
    static String optionFor(String title) {
        return "-agentpath:" + library() + "=start," + TIME + ",total,threads,collapsed,file=" + fileOf(title);
    }

    private static Path fileOf(String title) {
        return FOLDER.resolve(title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".txt");
    }

    private static void send(ProcessHandle server, String command) {
        List<ProcessHandle> family = Load.family(server);
        new Child(
                        FOLDER,
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                        .toString(),
                                String.valueOf(family.get(family.size() - 1).pid()),
                                "JVMTI.agent_load",
                                library().toString(),
                                '"' + command + '"'))
                .succeed();
    }

    private static Path library() {
        Path library = FOLDER.resolve("libasyncProfiler.so");
        return Files.exists(library)
                ? library
                : Project.io(() -> {
                    Files.createDirectories(FOLDER);
                    try (FileSystem jar =
                            FileSystems.newFileSystem(Project.libraries("tools.profiler:async-profiler:4.1")
                                    .get(0))) {
                        return Files.copy(
                                jar.getPath(
                                        System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x64",
                                        "libasyncProfiler.so"),
                                library);
                    }
                });
    }
}
