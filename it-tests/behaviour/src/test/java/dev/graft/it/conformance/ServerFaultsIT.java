package dev.graft.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.app.Journal;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.sources.Sources;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Shows, with no Graft in the application, each fault of a server for which a test of the TCK is excluded. */
@Needs(Needs.Feature.EE11)
class ServerFaultsIT {
    @Test
    void onlyTomcatTellsAnAsyncListenerOfAnExceptionInADispatch() {
        Browser user = new Browser(SharedServer.get()
                .deploy(ShrinkWrap.create(WebArchive.class, "faults.war")
                        .addClass(Journal.class)
                        .merge(Sources.compile("a.jar", """
                @WebServlet(urlPatterns = "/fail", asyncSupported = true) public class Failing extends HttpServlet implements AsyncListener {
                    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
                        if (request.getDispatcherType() == DispatcherType.ASYNC) {
                            throw new ServletException("on purpose");
                        }
                        AsyncContext async = request.startAsync();
                        async.addListener(this);
                        async.dispatch();
                    }
                    public void onError(AsyncEvent event) { dev.graft.it.app.Journal.note("onError"); }
                    public void onComplete(AsyncEvent event) { dev.graft.it.app.Journal.note("onComplete"); }
                    public void onTimeout(AsyncEvent event) {}
                    public void onStartAsync(AsyncEvent event) {}
                }"""), "WEB-INF/classes")));
        try {
            assertThat(user.fetch("fail").statusCode()).isEqualTo(500);
            Checks.eventually(() -> assertThat(Checks.journal(user)).contains("onComplete"));
            assertThat(Checks.journal(user).contains("onError"))
                    .isEqualTo(ServerKind.current().isTomcat());
        } finally {
            SharedServer.get().undeploy("faults");
        }
    }
}
