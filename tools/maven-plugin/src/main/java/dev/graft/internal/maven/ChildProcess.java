package dev.graft.internal.maven;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Runs a command to its end, and ends it when Maven is stopped. */
record ChildProcess(Log log) {
    private static final Pattern ENTRY = Pattern.compile("\\[(SEVERE|WARNING|INFO)\\] (.*)");

    /** Splits at white space that is not in double quotes. */
    static List<String> words(String text) {
        return Pattern.compile("(?:\"[^\"]*+\"|[^\\s\"])++")
                .matcher(text)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .toList();
    }

    /** Its output is passed on as it comes. */
    void run(List<String> command, File folder) throws IOException, InterruptedException, MojoFailureException {
        if (run(command, folder, System.out::println) != 0) {
            throw new MojoFailureException("It has failed, for the reason above.");
        }
    }

    /** The tool's errors become the message with which the build fails. */
    void runTool(List<String> command, File folder) throws IOException, InterruptedException, MojoFailureException {
        List<String> errors = new ArrayList<>();
        AtomicReference<Consumer<String>> level = new AtomicReference<>(log::warn);
        int status = run(command, folder, line -> {
            Matcher entry = ENTRY.matcher(line);
            boolean begins = entry.matches();
            if (begins) {
                level.set(
                        entry.group(1).equals("SEVERE")
                                ? errors::add
                                : entry.group(1).equals("WARNING") ? log::warn : log::info);
            }
            requireNonNull(level.get()).accept(begins ? entry.group(2) : line);
        });
        if (status != 0) {
            throw new MojoFailureException(
                    errors.isEmpty()
                            ? "Graft's build tool has ended with the status " + status + "."
                            : "\n" + String.join("\n", errors));
        }
        errors.forEach(log::error);
    }

    private static int run(List<String> command, File folder, Consumer<String> lines)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder)
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        AtomicBoolean stopped = new AtomicBoolean();
        Thread ending = new Thread(() -> {
            stopped.set(true);
            // Through its handle, which leaves the streams open for its last words.
            process.toHandle().destroy();
            process.onExit().join();
        });
        Runtime.getRuntime().addShutdownHook(ending);
        try (BufferedReader output =
                new BufferedReader(new InputStreamReader(process.getInputStream(), Charset.defaultCharset()))) {
            output.lines().forEach(lines);
            int status = process.waitFor();
            return stopped.get() ? 0 : status;
        } finally {
            process.toHandle().destroy();
            try {
                Runtime.getRuntime().removeShutdownHook(ending);
            } catch (IllegalStateException stopping) {
                process.waitFor();
            }
        }
    }
}
