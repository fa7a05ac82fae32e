package dev.graft.it.access;

import static dev.graft.it.access.Guarded.statuses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** With the starter, a server lets in and keeps out whom a full server would. */
@Exhaustive
@Needs(Needs.Feature.STARTER)
class FullServerDefaultsIT {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String API =
            "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}";
    private static final String RESOURCE = """
            import jakarta.ws.rs.*;
            @Path("bar") @RolesAllowed("member") public class Bar {
                @GET public String get() { return "in"; }
                @POST public String post(String order) { return "in"; }
                @GET @Path("anyone") @RolesAllowed("**") public String anyone() { return "in"; }
            }""";
    private static final String PAGES = Wars.servlet("jakarta.faces.webapp.FacesServlet", "*.xhtml")
            + "<welcome-file-list><welcome-file>index.xhtml</welcome-file><welcome-file>index.html</welcome-file></welcome-file-list>";
    private static Server server;
    private static URI basic;

    private final Browser nobody = new Browser(basic);
    private final Browser gus = new Browser(basic).as("gus", "gus");
    private final Browser ada = new Browser(basic).as("ada", "ada");

    private static String omitting(String pattern, String role, String... methods) {
        return Wars.constraint(pattern, role, methods).replace("http-method", "http-method-omission");
    }

    private static WebArchive withPages(WebArchive war) {
        return war.addAsWebResource(
                        Wars.text("<html xmlns='http://www.w3.org/1999/xhtml'>welcome</html>"), "index.xhtml")
                .addAsWebResource(Wars.text("please log in"), "login.html");
    }

    @BeforeAll
    static void start() {
        server = Secured.server().start();
        basic = server.deploy(withPages(Guarded.withStarter(
                        "basic",
                        PAGES
                                + Wars.constraint("*.xhtml", "member")
                                + Wars.servlet("shop.Linked", "/linked")
                                        .replace(
                                                "</servlet>",
                                                "<security-role-ref><role-name>member</role-name><role-link>guest</role-link></security-role-ref></servlet>")
                                + Wars.constraint("/linked", "member")
                                + omitting("/echo/omitted", "member", "GET", "HEAD")
                                + Wars.constraint("/echo/both", "member", "GET")
                                + omitting("/echo/both", "", "POST")
                                + Guarded.BASIC,
                        API,
                        RESOURCE,
                        """
                        @WebServlet("/shop/") public class Front extends HttpServlet {
                            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
                                request.getRequestDispatcher("/shop/index.xhtml").forward(request, response);
                            }
                        }""",
                        "import jakarta.ws.rs.*; @RolesAllowed(\"member\") public abstract class Base { @GET @Path(\"base\") public String base() { return \"\"; } }",
                        "import jakarta.ws.rs.*; @Path(\"heir\") public class Heir extends Base { @GET public String get() { return \"\"; } }",
                        "import jakarta.ws.rs.*; public interface Contract { @GET @RolesAllowed(\"member\") String get(); }",
                        "import jakarta.ws.rs.*; @Path(\"repeats\") @PermitAll public class Repeats implements Contract { @GET public String get() { return \"\"; } }",
                        Guarded.servlet("", "Linked", "", "request.isUserInRole(\"member\")"),
                        Guarded.servlet("@WebServlet(\"/echo/*\")", "Echo", "", "request.getRemoteUser()"),
                        """
                        @WebFilter("/filtered/index.html") public class Doorman extends HttpFilter {
                            protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
                                if (request.getRequestURI().endsWith("index.html")) response.sendRedirect(".");
                                else if (request.getParameter("key") == null) response.sendError(402);
                                else chain.doFilter(request, response);
                            }
                        }"""))
                .addAsWebResource(Wars.text("behind the doorman"), "filtered/index.html")
                .addAsWebResource(
                        Wars.text("<html xmlns='http://www.w3.org/1999/xhtml'>the shop</html>"), "shop/index.xhtml")
                .addAsWebResource(Wars.text("open"), "open/index.html")
                .addAsWebResource(Wars.text("the minutes"), "files/minutes.txt"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aWelcomeFileHasTheConstraintOfItsOwnPath() {
        assertThat(Stream.of(nobody, gus).map(user -> user.fetch("").statusCode()))
                .containsExactly(401, 403);
        assertThat(ada.get("")).contains("welcome");
        assertThat(nobody.get("open/")).isEqualTo("open");
    }

    @Test
    void andItsFilters() {
        assertThat(statuses(nobody, "filtered/")).containsExactly(402);
        assertThat(nobody.get("filtered/?key"))
                .as("with a filter that sends the file's own address to the folder")
                .isEqualTo("behind the doorman");
    }

    @Test
    void butNeitherHoldsForTheForwardOfAFrontController() {
        assertThat(nobody.get("shop/")).contains("the shop");
    }

    @Test
    void aResourceWhoseAnnotationDoesNotReachEveryMethodIsNamed() {
        assertThat(server.process().output(0)).contains(" shop.Heir, shop.Repeats.get(): Graft does not enforce");
    }

    @Test
    void aFolderIsNotListed() {
        HttpResponse<String> folder = ada.fetch("files/");

        assertThat(folder.statusCode()).isIn(403, 404);
        assertThat(folder.body()).doesNotContain("minutes");
    }

    @Test
    void aConstraintLeavesOutEveryMethodThatItOmits() {
        assertThat(nobody.get("echo/omitted")).isEqualTo("null");
        assertThat(nobody.post("echo/omitted", FORM, "").statusCode()).isEqualTo(401);
        assertThat(ada.postForm("echo/omitted", "")).isEqualTo("ada");
    }

    @Test
    void oneThatLetsNobodyInOutweighsOneThatNamesTheMethod() {
        assertThat(statuses(ada, "echo/both")).containsExactly(403);
        assertThat(nobody.postForm("echo/both", "")).isEqualTo("null");
    }

    @Test
    void aServletsRoleLinkDoesNotChangeItsConstraint() {
        assertThat(statuses(gus, "linked")).containsExactly(403);
        assertThat(ada.get("linked")).isEqualTo("false");
    }

    @Test
    void aConstraintOnTheDefaultPatternGuardsWhatNoOtherMatches() {
        Browser user = new Browser(
                server.deploy(withPages(Guarded.withStarter("whole", Wars.constraint("/", "member") + Guarded.BASIC))));
        try {
            assertThat(statuses(user, "login.html")).containsExactly(401);
            assertThat(statuses(user.as("ada", "ada"), "login.html")).containsExactly(200);
        } finally {
            server.undeploy("whole");
        }
    }

    @Test
    void credentialsCountOnAnOpenPathAndWrongOnesLeaveItOpen() {
        assertThat(ada.get("echo/open")).isEqualTo("ada");
        assertThat(nobody.as("ada", "wrong").get("echo/open")).isEqualTo("null");
        assertThat(nobody.header("Authorization", "Bearer token").get("echo/open"))
                .isEqualTo("null");
    }

    @Test
    void aResourceAsksForTheServersBasicLogin() {
        for (HttpResponse<String> challenge : List.of(nobody.fetch("api/bar"), nobody.post("api/bar", FORM, "a=1"))) {
            assertThat(challenge.statusCode()).isEqualTo(401);
            assertThat(challenge.headers().firstValue("WWW-Authenticate"))
                    .get()
                    .asString()
                    .startsWithIgnoringCase("Basic");
        }
        assertThat(statuses(gus, "api/bar", "api/bar/anyone")).containsExactly(403, 200);
        assertThat(ada.get("api/bar")).isEqualTo("in");
    }

    @Test
    void andForItsForm() {
        logsInByForm(withPages(Guarded.withStarter(
                "form",
                PAGES + Wars.constraint("*.xhtml", "member")
                        + "<login-config><auth-method>FORM</auth-method><realm-name>test</realm-name><form-login-config><form-login-page>/login.html</form-login-page>"
                        + "<form-error-page>/login.html</form-error-page></form-login-config></login-config>",
                API,
                RESOURCE)));
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void andForThatOfAMechanism() {
        logsInByForm(withPages(
                Guarded.withStarter("form", PAGES + Wars.constraint("*.xhtml", "member"), API, RESOURCE, """
                import jakarta.security.enterprise.identitystore.*; import jakarta.security.enterprise.authentication.mechanism.http.*;
                @FormAuthenticationMechanismDefinition(loginToContinue = @LoginToContinue(loginPage = "/login.html"))
                @InMemoryIdentityStoreDefinition(@InMemoryIdentityStoreDefinition.Credentials(callerName = "ada", password = "ada", groups = "member"))
                public class Logins {}""")));
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void aLoginPageCanBeTheWelcomeFile() {
        Browser user = new Browser(server.deploy(withPages(Guarded.withStarter(
                "front",
                Wars.constraint("/*", "member")
                        + "<welcome-file-list><welcome-file>login.html</welcome-file></welcome-file-list>",
                """
                import jakarta.security.enterprise.authentication.mechanism.http.*;
                @FormAuthenticationMechanismDefinition(loginToContinue = @LoginToContinue(loginPage = "/login.html")) public class Logins {}"""))));
        try {
            assertThat(user.get("")).isEqualTo("please log in");
        } finally {
            server.undeploy("front");
        }
    }

    private static void logsInByForm(WebArchive war) {
        URI form = server.deploy(war);
        try {
            for (String path : List.of("api/bar", "index.xhtml", "")) {
                Browser poster = new Browser(form);
                assertThat(follow(poster, poster.post(path, FORM, "a=1")))
                        .as("POST " + path)
                        .isEqualTo("please log in");
                Browser user = new Browser(form);
                assertThat(follow(user, user.fetch(path))).as("GET " + path).isEqualTo("please log in");
                assertThat(follow(user, user.post("j_security_check", FORM, "j_username=ada&j_password=ada")))
                        .as("after the login for " + path)
                        .containsPattern("^in$|welcome");
            }
        } finally {
            server.undeploy("form");
        }
    }

    private static String follow(Browser user, HttpResponse<String> response) {
        return response.headers()
                .firstValue("Location")
                .map(next -> follow(user, user.fetch(next)))
                .orElseGet(() -> Browser.ok(response));
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void aMechanismThatSendsNoChallengeLeavesARefusal() {
        Browser user = new Browser(server.deploy(Guarded.withStarter("silent", "", API, RESOURCE, """
                import jakarta.security.enterprise.*; import jakarta.security.enterprise.authentication.mechanism.http.*;
                @ApplicationScoped public class Silent implements HttpAuthenticationMechanism {
                    public AuthenticationStatus validateRequest(HttpServletRequest request, HttpServletResponse response, HttpMessageContext message) {
                        return message.doNothing();
                    }
                }""")));
        try {
            assertThat(Stream.of(user.fetch("api/bar"), user.post("api/bar", FORM, "a=1"))
                            .map(HttpResponse::statusCode))
                    .containsOnly(403);
        } finally {
            server.undeploy("silent");
        }
    }
}
