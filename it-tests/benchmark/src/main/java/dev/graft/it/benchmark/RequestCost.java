package dev.graft.it.benchmark;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.Wars;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** One contender, running on one course. */
final class RequestCost implements AutoCloseable {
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
    private final int pipeline;

    RequestCost(Course course, Contender contender) {
        server = Contender.tuned(
                course.sessions() == Course.Sessions.WRITTEN_WITH_MODULES
                        ? course.kind().jetty(course.kind().release(), "ee10").with("EE-websocket-jakarta")
                        : course.kind().create());
        boolean stored = course.sessions() != Course.Sessions.IN_MEMORY;
        // Jetty's file store cannot take two requests of one session at once.
        connections = stored ? 1 : 2;
        pipeline = course.pipeline();
        if (stored && server instanceof JettyServer jetty) {
            jetty.storeSessions(sessionFolder());
            if (course.sessions() == Course.Sessions.READ_AND_WRITTEN) {
                jetty.with("session-cache-null");
            }
        }
        Load.allowPipelines(server);

        WebArchive war = course.second() ? contender.secondWar() : contender.war();
        if (server instanceof JettyServer jetty && contender != Contender.GRAFT) {
            war.addAsWebInfResource(Wars.text(jetty.webAppXml(OWN_CDI_API)), "jetty-web.xml");
        }
        user = new Browser(server.start().deploy(war));
        user.get(stored ? "single" : "beans");
    }

    Load load() {
        return new Load(
                server.base(), server.process().handle(), user, connections, pipeline, () -> meter("allocated"));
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

    @Override
    public void close() {
        server.close();
    }
}
