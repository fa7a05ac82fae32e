package dev.graft.internal.tool.project;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the project's own build, which writes its description. */
public final class BuildCommand {
    private static final int LINES_SHOWN = 60;

    private BuildCommand() {}

    /** Returns why it has failed, or nothing. Its output is in {@code log} until the next run. */
    public static List<Mistake> run(List<String> command, Path log) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            return List.of(new Mistake(
                    "the build",
                    "It cannot be run: " + e.getMessage(),
                    "Correct the key build in the description of the project."));
        }
        process.getOutputStream().close();
        Thread ending = new Thread(() -> Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .forEach(ProcessHandle::destroy));
        Runtime.getRuntime().addShutdownHook(ending);
        int status = process.waitFor();
        Runtime.getRuntime().removeShutdownHook(ending);
        String output = new String(Files.readAllBytes(log), Charset.defaultCharset())
                .replaceAll("\u001B\\[[0-9;]*m", "")
                .strip();
        if (status == 0) {
            output.lines().filter(line -> !line.isBlank()).forEach(System.err::println);
            return List.of();
        }
        List<String> lines = output.lines().toList();
        return List.of(new Mistake(
                "the build",
                String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size())),
                "Mend that, and save."));
    }
}
