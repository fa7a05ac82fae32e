package dev.graft.it.load;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.app.Journal;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import dev.graft.it.soap.Greeter;
import dev.graft.it.soap.Soap;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import jakarta.jws.WebService;
import jakarta.security.enterprise.SecurityContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.xml.ws.WebServiceRef;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** SOAP, managed executors and Jakarta Security in one application. */
@Exhaustive
class AddonsRedeployIT {
    private static final int ROUNDS = 2;

    @WebService(
            endpointInterface = "dev.graft.it.soap.Greeter",
            targetNamespace = Greeter.NAMESPACE,
            serviceName = "HelloService")
    public static class Busy implements Greeter {
        @Resource
        ManagedScheduledExecutorService executor;

        @Resource
        ManagedThreadFactory threads;

        @Inject
        SecurityContext security;

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The stop has to end them.
        public String greet(String name) {
            executor.scheduleAtFixedRate(() -> {}, 0, 10, TimeUnit.MILLISECONDS);
            threads.newThread(LockSupport::park).start();
            return executor.supplyAsync(() -> "member " + security.isCallerInRole("member"))
                    .join();
        }

        @Override
        public void note(String gate) {}

        @PreDestroy
        void destroyed() {
            Journal.note("destroyed the endpoint");
        }
    }

    @WebServlet("/call")
    public static class Calling extends HttpServlet {
        @WebServiceRef(value = Greeter.Client.class, wsdlLocation = "WEB-INF/hello.wsdl")
        Greeter port;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(port.greet(""));
        }
    }

    @Test
    void anUndeployLeavesNoClassLoaderAndNoThread() {
        boolean logsIn = ServerKind.current() != ServerKind.UNDERTOW;
        try (Server server =
                Secured.server().withOptions("-XX:SoftRefLRUPolicyMSPerMB=0").start()) {
            Browser user = new Browser(server.uri("redeploy"));
            WebArchive war = Visitor.war("redeploy", false)
                    .addClass(Greeter.class)
                    .addAsWebInfResource(Wars.text(Soap.importing(user.base().resolve("HelloService"))), "hello.wsdl");
            Checks.addAlone(
                    AddonJars.add(logsIn ? Secured.with(war, Secured.BASIC) : Secured.with(war), "soap", "concurrency"),
                    Busy.class,
                    Calling.class);
            for (int round = 0; round < ROUNDS; round++) {
                server.deploy(war);
                user.get("do/loaders?add");
                assertThat(Soap.greet(new Browser(user.base()).as("eve", "other"), "HelloService"))
                        .isEqualTo("member " + logsIn);
                assertThat(user.get("call")).isEqualTo("member false");
                assertThat(user.post("HelloService", Soap.TYPE, "<cut").statusCode())
                        .isEqualTo(500);
                Checks.awaitEarlierRequests(user);
                server.undeploy("redeploy");
            }

            server.deploy(Visitor.war("redeploy", false));
            eventually(() -> assertThat(user.get("do/loaders")).isEqualTo("0 of " + ROUNDS + " loaders, threads []"));
            String output = server.process().output(0);
            assertThat(Checks.journal(output))
                    .filteredOn("destroyed the endpoint"::equals)
                    .hasSize(ROUNDS);
            assertThat(Checks.withoutFalseLeak(output)).doesNotContain("memory leak", "still at work");
        }
    }
}
