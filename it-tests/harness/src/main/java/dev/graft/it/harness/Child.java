package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** A process that a test has started, with all its output in one file. It ends with this JVM at the latest. */
public final class Child implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("it.patience", 180));

    private static final String SHORTCUTS = "dev.graft.internal.shortcuts";

    private final Process process;
    private final Path output;
    private final Thread killer = new Thread(this::kill);

    public Child(Path folder, List<String> command) {
        this(folder, Map.of(), command);
    }

    public Child(Path folder, Map<String, String> environment, List<String> command) {
        this.output = Project.io(() -> Files.createTempFile(folder, "output-", ".log"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // File names beyond ASCII need a UTF-8 locale.
        builder.environment().put("LC_ALL", "C.UTF-8");
        builder.environment().putAll(environment);
        this.process = Project.io(builder::start);
        Runtime.getRuntime().addShutdownHook(killer);
    }

    /** The start of a command for a JVM that is tuned for a short life. */
    public static List<String> java() {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // Each deployment loads Weld anew, and each step by which this grows costs a full collection.
                "-XX:MetaspaceSize=256m",
                "-D" + SHORTCUTS + "=" + System.getProperty(SHORTCUTS, "true")));
    }

    public static String classPath(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    public static int freePort() {
        return Project.io(() -> {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            }
        });
    }

    /** The length of the output so far, to read on from later. */
    public long mark() {
        return Project.io(() -> Files.size(output));
    }

    public String output(long from) {
        return Project.io(() -> {
            try (InputStream in = Files.newInputStream(output)) {
                in.skipNBytes(from);
                return new String(in.readAllBytes(), UTF_8);
            }
        });
    }

    /** Waits for a regular expression to appear in the output, and returns the match. */
    public MatchResult await(long from, String regex) {
        Pattern pattern = Pattern.compile(regex);
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(PATIENCE)
                .until(() -> !process.isAlive() || pattern.matcher(output(from)).find());
        Matcher matcher = pattern.matcher(output(from));
        if (!matcher.find()) {
            throw new IllegalStateException("The process ended without printing " + regex + ":\n" + output(from));
        }
        return matcher;
    }

    /** Sends a line to the process, and returns what it answers after {@code @@}. */
    public String ask(String line) {
        long from = mark();
        Project.io(() -> {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
            return line;
        });
        return await(from, "@@ (.*)\\R").group(1);
    }

    public int awaitExit() {
        if (!Project.io(() -> process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))) {
            kill();
            throw new IllegalStateException("The process did not end:\n" + output(0));
        }
        return process.exitValue();
    }

    /** Waits for an end with the status 0, and returns the output. */
    public String succeed() {
        int status = awaitExit();
        close();
        if (status != 0) {
            throw new AssertionError("The process has ended with " + status + ":\n" + output(0));
        }
        return output(0);
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** SIGKILL. */
    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM, which the servers take as the signal to shut down. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.toHandle().destroy();
        awaitExit();
        try {
            Runtime.getRuntime().removeShutdownHook(killer);
        } catch (IllegalStateException shuttingDown) {
            kill();
        }
    }
}
