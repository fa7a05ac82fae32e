package dev.graft.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Who a servlet calls session beans as: past its role links, in its run-as role, and with mapped groups. */
@OnEveryServer
class ServletCallersIT {
    private static final String VAULT = """
            @Stateless @DeclareRoles("auditor") public class Vault {
                @Inject jakarta.security.enterprise.SecurityContext security;
                @RolesAllowed("admin") public void admin() {}
                @RolesAllowed("member") public void member() {}
                @RolesAllowed("robot") public void robot() {}
                @RolesAllowed("**") public String user() { return "in"; }
                @PermitAll public List<String> known() { return java.util.stream.Stream.of("admin", "member", "robot").filter(security::isCallerInRole).toList(); }
            }""";
    /** The roles whose method lets the caller in. */
    private static final String TRIES = """
            @ApplicationScoped public class Tries {
                @Inject Vault vault;
                public String all() {
                    List<String> open = new ArrayList<>();
                    try { vault.admin(); open.add("admin"); } catch (jakarta.ejb.EJBAccessException refused) {}
                    try { vault.member(); open.add("member"); } catch (jakarta.ejb.EJBAccessException refused) {}
                    try { vault.robot(); open.add("robot"); } catch (jakarta.ejb.EJBAccessException refused) {}
                    return open + (open.equals(vault.known()) ? "" : " but the bean's SecurityContext has " + vault.known());
                }
            }""";

    private static final String ASKS = Guarded.servlet(
            "",
            "Asks",
            "@Inject Tries tries; @Inject jakarta.security.enterprise.SecurityContext security;",
            "tries.all() + \", admin to the servlet: \" + request.isUserInRole(\"admin\") + \", to SecurityContext: \" + security.isCallerInRole(\"admin\")");
    private static final String ROBOT = """
            @RunAs("robot") @MultipartConfig @WebServlet(value = "/in/robot/*", asyncSupported = true) public class Robot extends HttpServlet {
                @Inject Tries tries;
                String atInit;
                public void init() { atInit = tries.all(); }
                public void destroy() { System.out.println("at the end " + tries.all()); }
                protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
                    PrintWriter out = response.getWriter();
                    switch (request.getPathInfo()) {
                        case "/init" -> out.print(atInit);
                        case "/anyone" -> out.print(jakarta.enterprise.inject.spi.CDI.current().select(Vault.class).get().user());
                        case "/filter" -> out.print(request.getAttribute("filter"));
                        case "/user" -> out.print(request.getRemoteUser() + " " + request.isUserInRole("robot"));
                        case "/include" -> { request.getRequestDispatcher("/in/plain").include(request, response); out.print(", then " + tries.all()); }
                        case "/async" -> { AsyncContext async = request.startAsync(); async.start(() -> { out.print(tries.all()); async.complete(); }); }
                        default -> out.print(tries.all());
                    }
                }
            }""";
    private static final String FILTER = """
            @WebFilter(value = "/in/robot/*", asyncSupported = true) public class Ahead implements Filter {
                @Inject Tries tries;
                public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException, ServletException {
                    request.setAttribute("filter", tries.all());
                    chain.doFilter(request, response);
                }
            }""";

    private static Browser ada;

    private static String asks(String name, String more) {
        return "<servlet><servlet-name>%1$s</servlet-name><servlet-class>shop.Asks</servlet-class>%2$s</servlet><servlet-mapping><servlet-name>%1$s</servlet-name><url-pattern>/in/%1$s</url-pattern></servlet-mapping>"
                .formatted(name, more);
    }

    private static String link(String name, String role) {
        return "<security-role-ref><role-name>" + name + "</role-name><role-link>" + role
                + "</role-link></security-role-ref>";
    }

    private static Browser deploy(String name, String webXml) {
        WebArchive war = Guarded.war(
                name,
                webXml
                        + asks("plain", "")
                        + asks("linked", link("admin", "member") + link("member", "admin"))
                        + asks("declared", "<run-as><role-name>robot</role-name></run-as>")
                        + Guarded.BASIC,
                VAULT,
                TRIES,
                ASKS,
                ROBOT,
                FILTER);
        return new Browser(SharedServer.get().deploy(Enterprise.with(Secured.with(war)))).as("ada", "ada");
    }

    @BeforeAll
    static void deploy() {
        ada = deploy("callers", Wars.constraint("/in/*", "**"));
    }

    @AfterAll
    static void theRunAsRoleLastsToTheEnd() {
        ada.get("in/robot/init");
        long mark = SharedServer.get().process().mark();
        SharedServer.get().undeploy("callers");

        assertThat(SharedServer.get().process().output(mark)).contains("at the end [robot]");
    }

    @Test
    void aRoleLinkHoldsInItsServletAndNotInTheBeansThatItCalls() {
        assertThat(ada.get("in/linked")).isEqualTo("[member], admin to the servlet: true, to SecurityContext: true");
        assertThat(ada.get("in/plain")).isEqualTo("[member], admin to the servlet: false, to SecurityContext: false");
    }

    @Test
    void aServletCallsInItsRunAsRoleAlone() {
        assertThat(Stream.of("call", "init", "async").map(action -> ada.get("in/robot/" + action)))
                .containsOnly("[robot]");
        assertThat(ada.get("in/declared")).startsWith("[robot],");
        assertThat(ada.get("in/robot/anyone")).isEqualTo("in");
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void soDoesAJspFile() {
        WebArchive war = Guarded.war(
                        "page",
                        asks("page", "<run-as><role-name>robot</role-name></run-as>")
                                        .replace(
                                                "<servlet-class>shop.Asks</servlet-class>",
                                                "<jsp-file>/WEB-INF/page.jsp</jsp-file>")
                                + Wars.constraint("/in/*", "**")
                                + Guarded.BASIC,
                        VAULT,
                        "@Named " + TRIES)
                .addAsWebInfResource(Wars.text("${tries.all()}"), "page.jsp");
        try {
            Browser user = new Browser(SharedServer.get().deploy(Enterprise.with(Secured.with(war)))).as("ada", "ada");

            assertThat(user.get("in/page")).isEqualTo("[robot]");
        } finally {
            SharedServer.get().undeploy("page");
        }
    }

    @Test
    void itsRequestItsFiltersAndTheServletsThatItIncludesKeepTheUser() {
        // Jetty itself adds the role to the request's user, for as long as the servlet runs.
        boolean jetty = ServerKind.current().isJetty();

        assertThat(ada.get("in/robot/user")).isEqualTo("ada " + jetty);
        assertThat(ada.get("in/robot/filter")).isEqualTo("[member]");
        assertThat(ada.get("in/robot/include"))
                .isEqualTo((jetty ? "[member, robot]" : "[member]")
                        + ", admin to the servlet: false, to SecurityContext: false, then [robot]");
    }

    @Test
    void theServersLoginGivesAMappedRoleToItsGroupsAlone() {
        Browser mapped = deploy(
                "mapped",
                Wars.parameter("graft.security.roleMapping", "admin=staff; admin=member\nmember=cn=staff,dc=shop")
                        + Wars.constraint("/in/*", "**")
                        + Wars.constraint("/in/plain", "admin")
                        + Wars.constraint("/in/declared", "member"));
        try {
            assertThat(mapped.get("in/plain"))
                    .isEqualTo("[admin], admin to the servlet: true, to SecurityContext: true");
            assertThat(mapped.get("in/linked"))
                    .isEqualTo("[admin], admin to the servlet: false, to SecurityContext: false");
            assertThat(Guarded.statuses(mapped, "in/declared")).containsExactly(403);
            assertThat(ada.get("in/plain")).as("another application").startsWith("[member],");
        } finally {
            SharedServer.get().undeploy("mapped");
        }
    }
}
