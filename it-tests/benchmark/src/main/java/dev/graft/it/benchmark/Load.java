package dev.graft.it.benchmark;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.TomcatServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Pipelined load from wrk on one running application.
 *
 * @param folder for wrk's files
 * @param server its process
 * @param user who has the address and the session
 * @param connections how many requests run at once
 * @param pipeline how many requests each connection sends before it waits for their answers
 * @param allocated the bytes that the server has allocated so far
 */
record Load(Path folder, ProcessHandle server, Browser user, int connections, int pipeline, LongSupplier allocated) {
    private static final Set<String> WITHOUT_SESSION = Set.of("plain", "one", "three");
    /** Enough to hide the cost of waking the server, and to keep its code in the processor's caches. */
    static final int DEEP_PIPELINE = 32;

    private static final String SCRIPT = """
            init = function() batch = string.rep(wrk.format(), %d) end
            request = function() return batch end
            """;

    /** Begins to load one path. The result waits for the end, and tells what each request has cost the server. */
    Supplier<Cost> begin(String path, int seconds, String cores) {
        List<String> command = new ArrayList<>(List.of(
                "taskset",
                "-c",
                cores,
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds + "s",
                "-s",
                Project.write(folder.resolve("pipeline.lua"), SCRIPT.formatted(pipeline))
                        .toString()));
        if (!WITHOUT_SESSION.contains(path)) {
            user.cookies().forEach((name, value) -> command.addAll(List.of("-H", "Cookie: " + name + "=" + value)));
        }
        command.add(user.base() + path);
        long bytes = allocated.getAsLong();
        CpuTimes before = new CpuTimes(family(server));
        Child wrk = new Child(folder, command);
        return () -> costOf(wrk, bytes, before);
    }

    private Cost costOf(Child wrk, long bytes, CpuTimes before) {
        try (wrk) {
            wrk.awaitExit();
            CpuTimes after = new CpuTimes(family(server));
            double cpu = (double) after.workingSince(before);
            if (wrk.output(0).contains("Non-2xx")) {
                throw new IllegalStateException("Requests have failed:\n" + wrk.output(0));
            }
            double requests = Long.parseLong(wrk.await(0, "(\\d+) requests in").group(1));
            return new Cost(
                    cpu / 1000 / requests,
                    (double) (allocated.getAsLong() - bytes) / requests,
                    (double) after.compilingSince(before) / cpu);
        }
    }

    void pin(String cores) {
        for (ProcessHandle process : family(server)) {
            try (Child taskset = new Child(folder, List.of("taskset", "-apc", cores, String.valueOf(process.pid())))) {
                taskset.awaitExit();
            }
        }
    }

    /** Tomcat would close a connection in the middle of a pipeline. */
    static void allowPipelines(Server server) {
        if (server instanceof TomcatServer tomcat) {
            tomcat.edit("server.xml", "<Connector address", "<Connector maxKeepAliveRequests=\"-1\" address");
        }
    }

    /** That of the JVM, which is the largest of a program's processes. */
    static double residentMegabytes(ProcessHandle program) {
        return family(program).stream()
                        .flatMap(each ->
                                Project.io(() -> Files.readAllLines(Path.of("/proc/" + each.pid() + "/status")))
                                        .stream())
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .max()
                        .orElseThrow()
                * 1024
                / 1e6;
    }

    /** A script, or Jetty's start.jar, may run the server as its child. */
    static List<ProcessHandle> family(ProcessHandle process) {
        return Stream.concat(Stream.of(process), process.descendants()).toList();
    }

    /** {@code compiling} is the time of the JIT compilers, as a share of the time that was measured. */
    record Cost(double micros, double bytes, double compiling) {}
}
