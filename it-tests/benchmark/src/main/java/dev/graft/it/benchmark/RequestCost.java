package dev.graft.it.benchmark;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** One contender, running, under pipelined load from wrk. */
final class RequestCost implements AutoCloseable {
    private static final String PIPELINE = """
            init = function() batch = string.rep(wrk.format(), 32) end
            request = function() return batch end
            """;

    /** The peers do not start on Jetty while it puts its CDI API ahead of theirs. */
    private static final String OWN_CDI_API = """
            <Get name="hiddenClassMatcher">
              <Call name="add"><Arg type="String">jakarta.enterprise.</Arg></Call>
              <Call name="add"><Arg type="String">jakarta.decorator.</Arg></Call>
              <Call name="add"><Arg type="String">jakarta.interceptor.</Arg></Call>
            </Get>
            """;

    private final Server server;
    private final Browser user;
    private final int connections;

    RequestCost(Course course, Contender contender) {
        server = Contender.server(course.kind());
        boolean stored = course.sessions() != Course.Sessions.IN_MEMORY;
        // Jetty's file store cannot take two requests of one session at once.
        connections = stored ? 1 : 2;
        if (stored && server instanceof JettyServer jetty) {
            jetty.storeSessions(sessionFolder());
            if (course.sessions() == Course.Sessions.READ_AND_WRITTEN) {
                jetty.with("session-cache-null");
            }
        }
        if (server instanceof TomcatServer tomcat) {
            // Or it would close a connection in the middle of a pipeline.
            tomcat.edit("server.xml", "<Connector address", "<Connector maxKeepAliveRequests=\"-1\" address");
        }

        WebArchive war = course.second() ? contender.secondWar() : contender.war();
        if (server instanceof JettyServer jetty && contender != Contender.GRAFT) {
            war.addAsWebInfResource(Wars.text(jetty.webAppXml(OWN_CDI_API)), "jetty-web.xml");
        }
        user = new Browser(server.start().deploy(war));
        user.get(stored ? "single" : "beans");
    }

    /** Begins to load one path. The result waits for the end, and tells what each request has cost the server. */
    Supplier<Cost> load(String path, int seconds, String cores) {

        List<String> command = new ArrayList<>(List.of(
                "taskset",
                "-c",
                cores,
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds + "s",
                "-s",
                Project.write(server.base().resolve("pipeline.lua"), PIPELINE).toString()));
        if (!path.equals("plain")) {
            user.cookies().forEach((name, value) -> command.addAll(List.of("-H", "Cookie: " + name + "=" + value)));
        }
        command.add(user.base() + path);
        long bytes = meter("allocated");
        CpuTimes before = new CpuTimes(processes());
        Child wrk = new Child(server.base(), command);
        return () -> costOf(wrk, bytes, before);
    }

    private Cost costOf(Child wrk, long bytes, CpuTimes before) {
        try (wrk) {
            wrk.awaitExit();
            CpuTimes after = new CpuTimes(processes());
            double cpu = (double) after.workingSince(before);
            if (wrk.output(0).contains("Non-2xx")) {
                throw new IllegalStateException("Requests have failed:\n" + wrk.output(0));
            }
            double requests = Long.parseLong(wrk.await(0, "(\\d+) requests in").group(1));
            return new Cost(
                    cpu / 1000 / requests,
                    (double) (meter("allocated") - bytes) / requests,
                    (double) after.compilingSince(before) / cpu);
        }
    }

    private Path sessionFolder() {
        return server.base().resolve("stored-sessions");
    }

    /** The size of the one session's file. */
    double storedBytes() {
        return Project.list(sessionFolder()).stream()
                .mapToLong(file -> file.toFile().length())
                .max()
                .orElseThrow();
    }

    long meter(String what) {
        return Long.parseLong(user.get("meter?" + what));
    }

    double heapPerSession() {
        int sessions = 3000;
        long before = meter("heap");
        for (int i = 0; i < sessions; i++) {
            try (Socket socket = new Browser(user.base()).open("GET", "beans", "Connection: close")) {
                socket.getInputStream().readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return (double) (meter("heap") - before) / sessions;
    }

    void pin(String cores) {
        for (ProcessHandle process : processes()) {
            try (Child taskset =
                    new Child(server.base(), List.of("taskset", "-apc", cores, String.valueOf(process.pid())))) {
                taskset.awaitExit();
            }
        }
    }

    /** Jetty's start.jar may run the server as its child. */
    private List<ProcessHandle> processes() {
        ProcessHandle process = server.process().handle();
        return Stream.concat(Stream.of(process), process.descendants()).toList();
    }

    @Override
    public void close() {
        server.close();
    }

    /** {@code compiling} is the time of the JIT compilers, as a share of the time that was measured. */
    record Cost(double micros, double bytes, double compiling) {}
}
