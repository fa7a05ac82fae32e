package dev.graft.internal.launcher.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.launcher.support.StopSignals;
import dev.graft.internal.launcher.training.TrainingRun;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** The JVM's archive of parsed classes for one program: an AOT cache from Java 25 on, and a CDS archive before. */
public record ClassDataArchive(ProgramFolder folder) {
    static final String TRAINING_RUN = "--training-run";

    /** The run script sets this along with the archive. */
    private static final String IN_USE = "dev.graft.internal.archive";

    /**
     * Ten times the JVM's own thresholds. Its optimizing compiler then leaves the cores to the start, whose code is soon
     * done with, and still takes all that a server's load makes hot.
     */
    private static final List<String> LATE_OPTIMIZER = List.of(
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000");

    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final Duration LONGEST_STEP = Duration.ofMinutes(10);

    /** Makes one for the JVM that this runs on, in place of any other. */
    public void create() throws IOException, InterruptedException {
        Path archive = folder.archive();
        Folders.delete(archive);
        Files.createDirectories(archive);
        List<String> options = new ArrayList<>(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-D" + IN_USE + "=true"));
        options.addAll(LATE_OPTIMIZER);
        if (Runtime.version().feature() >= 25) {
            // The profiles of a training run would have the compilers work through its code at each start.
            run(
                    "-XX:+IgnoreUnrecognizedVMOptions",
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:-AOTRecordTraining",
                    "-XX:-AOTAdapterCaching",
                    "-XX:AOTCacheOutput=archive/app.aot",
                    "-jar",
                    "app.jar",
                    TRAINING_RUN);
            // The whole cache is resident. A heap that begins small, and grows with the load, makes up for that.
            options.addAll(List.of("-XX:AOTCache=archive/app.aot", "-XX:InitialRAMPercentage=0"));
        } else {
            run("-XX:DumpLoadedClassList=archive/classes.txt", "-Xshare:off", "-jar", "app.jar", TRAINING_RUN);
            run(
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=archive/classes.txt",
                    "-XX:SharedArchiveFile=archive/app.jsa",
                    "-cp",
                    "app.jar");
            Files.delete(archive.resolve("classes.txt"));
            options.add("-XX:SharedArchiveFile=archive/app.jsa");
        }
        Files.delete(archive.resolve("training.log"));
        Path release = Path.of(System.getProperty("java.home"), "release");
        Files.write(archive.resolve("release"), Files.exists(release) ? Files.readAllBytes(release) : new byte[0]);
        Files.writeString(archive.resolve("fingerprint"), folder.fingerprint());
        // Last, since the run script goes by this file.
        Files.write(archive.resolve("options"), options);
        LOG.info("Made the class-data archive for Java " + Runtime.version() + ".");
    }

    private void run(String... arguments) throws IOException, InterruptedException {
        Path log = folder.archive().resolve("training.log");
        ProcessBuilder builder =
                java(List.of(arguments)).redirectErrorStream(true).redirectOutput(log.toFile());
        // These could name a real database, or an agent that reports to a real service.
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("GRAFT_") || name.matches("_?(JDK_)?JAVA_(TOOL_)?OPTIONS"));
        Process process = builder.directory(folder.root().toFile()).start();
        try {
            if (!process.waitFor(LONGEST_STEP.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
                throw new LaunchException("The training run has failed, as " + log
                        + " tells. The program works without an archive, and starts more slowly.");
            }
        } finally {
            process.destroyForcibly();
        }
        new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .filter(line -> line.startsWith(TrainingRun.NOTE))
                .forEach(LOG::info);
    }

    private static ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return new ProcessBuilder(command);
    }

    /** The JVM goes by the sizes and times of the jars, which a build may keep the same. Some releases of Java 25 check nothing. */
    boolean isInUseForOtherJars(String fingerprint) throws IOException {
        if (!Boolean.getBoolean(IN_USE)) {
            return false;
        }
        if (!System.getProperty("java.vm.info", "").contains("sharing")) {
            LOG.info(
                    "The JVM has refused the class-data archive, which makes the start slower. It does that if the times of the jars have changed, or for some of its options. To make a new archive, call: run --train");
            return false;
        }
        Path stamp = folder.archive().resolve("fingerprint");
        return !Files.exists(stamp) || !Arrays.equals(Files.readAllBytes(stamp), fingerprint.getBytes(UTF_8));
    }

    /** Runs the program in another JVM, since this one has the archive's classes. Returns its exit status. */
    int runWithout() throws IOException, InterruptedException {
        LOG.warning(
                "The class-data archive was made for other jars, so the program starts again without it. To make a new one, call: run --train");
        List<String> arguments =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        arguments.removeAll(Files.readAllLines(folder.archive().resolve("options")));
        // This JVM holds the ports of a debugger and of JMX.
        arguments.removeIf(
                each -> each.startsWith("-agentlib:jdwp") || each.startsWith("-Dcom.sun.management.jmxremote"));
        arguments.addAll(List.of("-jar", folder.mainJar().toString()));
        ProcessBuilder builder = java(arguments).inheritIO();
        // The arguments have these already.
        builder.environment().keySet().removeIf(name -> name.matches("_?(JDK_)?JAVA_(TOOL_)?OPTIONS"));
        Process process = builder.start();
        StopSignals.handle(process.toHandle()::destroy);
        return process.waitFor();
    }
}
