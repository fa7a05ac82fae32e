package dev.graft.it.load;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short form by default. The profile {@code soak} raises the number of requests to one million. */
@Exhaustive
class SoakIT {
    private static final int USERS = 200;
    private static final int REQUESTS = Integer.getInteger("soak.requests", 6000);

    @ParameterizedTest(name = "with session beans: {0}")
    @ValueSource(booleans = {false, true})
    void noUserSeesAnothersBeanAndEveryBeanIsDestroyed(boolean withSessionBeans) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(USERS);
        try (Server server = ServerKind.current()
                .create()
                .withOptions("-Xmx256m", "-XX:+ExitOnOutOfMemoryError")
                .start()) {
            // With 200 users on few cores, a request can wait seconds for the one before it to be cleaned up.
            URI application = server.deploy(Visitor.war("soak", withSessionBeans)
                    .setWebXML(Wars.webXml(Wars.parameter("graft.conversation.lockTimeout", 30_000))));
            List<Callable<Void>> users = IntStream.range(0, USERS)
                    .<Callable<Void>>mapToObj(number -> () -> {
                        try (Visitor visitor = new Visitor(application, number, withSessionBeans)) {
                            for (int i = 0; i < REQUESTS / USERS; i++) {
                                visitor.sendOne();
                            }
                            visitor.logOut();
                        }
                        return null;
                    })
                    .toList();
            for (Future<Void> user : threads.invokeAll(users, 40, TimeUnit.MINUTES)) {
                user.get();
            }
            Browser inspector = new Browser(application);
            eventually(() ->
                    assertThat(inspector.get("do/report")).matches("created (\\d{4,}) destroyed \\1 faults \\[]"));
            System.out.println(
                    "Soak on " + ServerKind.current() + ", " + REQUESTS + " requests: " + inspector.get("do/report"));
            assertThat(server.process().output(0)).doesNotContainPattern("WARN.*(dev\\.graft|WELD)");
        } finally {
            threads.shutdownNow();
        }
    }
}
