package dev.graft.it.component;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnFelix
@OnEveryServer
@AlsoWithoutShortcuts
class HandlerInterceptorsIT {
    private static final String[] SOURCES = {
        "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Marked {}", """
        @Marked @Interceptor @Priority(1) public class Marking {
            @AroundInvoke Object call(InvocationContext call) throws Exception {
                dev.graft.it.app.Journal.note("marked " + call.getMethod().getName());
                return call.proceed();
            }
        }""", """
        @WebServlet("/mixed") @dev.graft.it.app.Logged public class Mixed extends HttpServlet {
            @Override @Marked protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
            @Override protected void doPost(HttpServletRequest request, HttpServletResponse response) {}
        }"""
    };

    @ParameterizedTest
    @ValueSource(strings = {"annotated", "all"})
    void aBindingOnDoGetAppliesAndThoseOfTheClassStillRunOnce(String mode) throws IOException {
        Server server = SharedServer.get();
        try {
            Browser user = new Browser(server.deploy(Checks.war("handlers")
                    .merge(Sources.compile("handlers.jar", SOURCES), "WEB-INF/classes")
                    .addAsWebInfResource(Wars.beansXml(mode, ""), "beans.xml")));
            user.get("mixed");
            user.postForm("mixed", "");
            try (Socket head = user.open("HEAD", "mixed", "Connection: close")) {
                head.getInputStream().readAllBytes();
            }
            assertThat(Checks.journal(user))
                    .filteredOn(line -> line.matches(".*(do[A-Z]\\w+|service)"))
                    .containsExactlyInAnyOrder(
                            "marked doGet",
                            "intercepted Mixed.doGet",
                            "intercepted Mixed.doPost",
                            "marked doGet",
                            "intercepted Mixed.doGet");
        } finally {
            server.undeploy("handlers");
        }
    }
}
