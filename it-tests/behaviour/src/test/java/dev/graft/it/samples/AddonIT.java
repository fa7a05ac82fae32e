package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.sample.commands.Command;
import dev.graft.sample.commands.CommandLog;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.security.Principal;
import java.util.concurrent.Callable;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The sample add-on, which uses the SPI alone, in an application that knows nothing else of Graft. */
@OnEveryServer
class AddonIT {
    private static final String TOKEN = "a-token-for-the-tests";
    private static final Server SERVER = SharedServer.get();

    private static Browser nobody;
    private static String startLog;

    @RequestScoped
    public static class Counter {
        private int count;

        public int next() {
            return ++count;
        }
    }

    @Command("greet")
    @RolesAllowed("member")
    public static class Greet implements Callable<String> {
        @Inject
        Principal user;

        @Inject
        Counter counter;

        @Override
        public String call() {
            return "user=" + user.getName() + ", calls in this request=" + counter.next();
        }
    }

    @Command("closed")
    public static class Closed implements Callable<String> {
        @Override
        @DenyAll
        public String call() {
            return "entered";
        }
    }

    @Command("log")
    public static class Log implements Callable<String> {
        @Resource
        CommandLog injected;

        @Override
        public String call() throws NamingException {
            return injected == InitialContext.doLookup(CommandLog.NAME)
                    ? injected.runs().toString()
                    : "two logs";
        }
    }

    @Command("fail")
    public static class Fail implements Callable<String> {
        @Override
        public String call() {
            throw new IllegalStateException("on purpose");
        }
    }

    @Command("idle")
    public static class Idle {}

    @WebServlet("/log")
    public static class LogServlet extends HttpServlet {
        private static final long serialVersionUID = 1L;

        @Resource
        transient CommandLog log;

        @Resource(lookup = CommandLog.NAME)
        transient Object lookedUp;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(log == lookedUp ? log.runs() : "two logs");
        }
    }

    private static WebArchive application(String name, String webXml) {
        return Wars.withGraft(name)
                .addAsLibrary(Project.path("sample-webapps/addon/commands/target/graft-sample-addon.jar")
                        .toFile())
                .setWebXML(Wars.webXml(webXml));
    }

    @BeforeAll
    static void deploy() {
        long mark = SERVER.process().mark();
        WebArchive war = application(
                        "commands",
                        Wars.parameter("commands.path", "/run") + Wars.parameter("commands.logSize", 1)
                                + Wars.parameter("graft.dev", true) + Wars.parameter("graft.dev.token", TOKEN)
                                + Wars.constraint("/run/greet", "**") + Wars.constraint("/run/closed", "**")
                                + "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>")
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile());
        nobody = new Browser(SERVER.deploy(Checks.addAlone(
                war, Counter.class, Greet.class, Closed.class, Log.class, Fail.class, LogServlet.class)));
        startLog = SERVER.process().output(mark);
    }

    @AfterAll
    static void undeploy() {
        SERVER.undeploy("commands");
    }

    private static HttpResponse<String> run(Browser user, String command) {
        return user.post("run/" + command, "text/plain", "");
    }

    private static Browser user(String name) {
        return new Browser(nobody.base()).as(name, name);
    }

    @Test
    void workRunsAsItsCallerInARequestContextOfItsOwn() {
        assertThat(run(user("ada"), "greet").body()).isEqualTo("user=ada, calls in this request=1");
        assertThat(run(user("ada"), "greet").body()).isEqualTo("user=ada, calls in this request=1");
    }

    @Test
    void theClaimedRulesHoldAndAreNotReported() {
        assertThat(run(user("gus"), "greet").statusCode()).isEqualTo(403);
        assertThat(run(user("ada"), "closed").statusCode()).isEqualTo(403);
        assertThat(startLog).contains("Graft started").doesNotContain("does not enforce");
        assertThat(console("access")).contains("Greet.call()", "The role member", "graft-sample-addon");
    }

    @Test
    void itsResourceReachesBeansServletsAndJndi() {
        run(user("ada"), "greet");

        assertThat(nobody.get("log")).isEqualTo("[Run[command=greet, user=ada, succeeded=true]]");
        assertThat(run(nobody, "log").body()).isEqualTo("[Run[command=greet, user=ada, succeeded=true]]");
    }

    @Test
    void theConsoleShowsItsPageItsHealthAndItsFigures() {
        run(nobody, "log");
        assertThat(console("addons/graft-health"))
                .contains("[\"commands.lastRun\",\"Up\"]", "[\"commands.logged\",\"1\"]");

        assertThat(run(nobody, "fail").statusCode()).isEqualTo(500);

        assertThat(console("addons/graft-health")).contains("[\"commands.lastRun\",\"Down\"]");
        assertThat(console("addons/commands")).contains("[\"fail\",\"anonymous\",\"Failed\"]");
    }

    private static String console(String page) {
        return new Browser(nobody.base())
                .header("Authorization", "Bearer " + TOKEN)
                .get("graft/api/" + page);
    }

    @Test
    void itsProblemBecomesTheFailureReport() {
        assertThat(SERVER.deployBroken(Checks.addAlone(application("idle", ""), Idle.class)))
                .contains(
                        "Graft could not start /idle",
                        "It has @Command and nothing to run.",
                        "Have it implement Callable<String>.");
    }

    @Test
    void aBadValueOfItsSettingStopsTheStart() {
        assertThat(SERVER.deployBroken(application("typo", Wars.parameter("commands.path", "run"))))
                .contains("the context-param commands.path", "Set it to a path such as /commands.");
    }
}
