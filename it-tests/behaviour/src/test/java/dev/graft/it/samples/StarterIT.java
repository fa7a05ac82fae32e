package dev.graft.it.samples;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.samples.Starter.war;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The helpdesk sample, built outside this project from the BOM and the starter, and small applications with its libraries. */
@Needs(Needs.Feature.STARTER)
@Exhaustive
class StarterIT {

    private static final String RESOURCE = """
            @jakarta.ws.rs.Path("sum") public class Sum {
                @Inject jakarta.enterprise.inject.spi.BeanManager beans;
                    @Inject jakarta.validation.Validator validator;
                public record Price(@jakarta.validation.constraints.DecimalMin("1") int euros) {}
                @jakarta.ws.rs.GET @jakarta.ws.rs.Path("message") public String message() { return validator.validate(new Price(0)).iterator().next().getMessage(); }
                @jakarta.ws.rs.GET @jakarta.ws.rs.Path("built") public jakarta.json.JsonArray built() { return jakarta.json.Json.createArrayBuilder().add(1).build(); }
                public record Result(int value, boolean injected) {}
                @jakarta.ws.rs.GET @jakarta.ws.rs.Produces("application/json")
                public Result of(@jakarta.ws.rs.QueryParam("n") @jakarta.validation.constraints.Max(9) int n) { return new Result(n + n, beans != null); }
            }""";

    private static Path project;
    private static List<Path> libraries;
    private static Server server;

    private final long mark = server.process().mark();

    @BeforeAll
    static void build() {
        project = Starter.project();
        libraries = Starter.libraries();
        server = Secured.server().start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private String log() {
        return server.process().output(mark);
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void noClassIsThereTwiceAndNoneIsOfTheApisThatEveryServerHas() throws IOException {
        List<String> classes = new ArrayList<>();
        for (Path jar : libraries) {
            try (ZipFile files = new ZipFile(jar.toFile())) {
                files.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
                        .forEach(classes::add);
            }
        }

        assertThat(classes)
                .hasSizeGreaterThan(10_000)
                .hasSameSizeAs(new HashSet<>(classes))
                .noneMatch(name -> name.matches("jakarta/(el/|annotation/|servlet/(?!jsp/jstl)).*"));
    }

    @Test
    void theSampleWorksInABrowserAndKeepsItsRowsOverARedeploy() {
        assertThat(server.tryDeploy(project.resolve("target/helpdesk.war")))
                .as(this::log)
                .isTrue();
        assertThat(Checks.warnings(log()))
                .singleElement()
                .asString()
                .contains("embedded database", "graft.dataSource.default.url");
        try (Chromium browser = new Chromium()) {
            logIn(browser, "ada", "wrong");
            browser.awaitText(".problem", "is wrong");
            logIn(browser, "ada", "ada");
            browser.awaitText("form", "You are ada");
            browser.find("[id='desk:open']").click();
            browser.awaitText(".problem", "Say what is wrong.");
            browser.find("[id='desk:subject']").sendKeys("The <b>kettle</b> leaks\n");
            browser.awaitText("li", "The <b>kettle</b> leaks, from ada");
            assertThat(browser.driver().getPageSource()).doesNotContain("Close");
            browser.find("a").click();
            browser.awaitText("body", "\"author\":\"ada\"");

            server.undeploy("helpdesk");
            assertThat(server.tryDeploy(project.resolve("target/helpdesk.war")))
                    .as(this::log)
                    .isTrue();
            logIn(browser, "sam", "sam");
            browser.awaitText("li", "from ada");
            assertThat(browser.driver().getPageSource()).containsPattern("from ada\\s+<input");
            browser.screenshot("helpdesk");
            browser.find("li input").click();
            eventually(() -> assertThat(browser.driver().getPageSource())
                    .contains("You are sam")
                    .doesNotContain("kettle"));
            browser.find("[id='desk:out']").click();
            browser.awaitText("h1", "Log in");
            assertThat(new Browser(server.uri("helpdesk")).fetch("api/tickets").statusCode())
                    .isEqualTo(302);
        } finally {
            server.undeploy("helpdesk");
        }
    }

    private static void logIn(Chromium browser, String name, String password) {
        browser.open(server.uri("helpdesk").resolve("tickets.xhtml"));
        browser.find("[name=j_username]").sendKeys(name);
        browser.find("[name=j_password]").sendKeys(password + "\n");
    }

    @Test
    void restThatWebXmlMapsIsServedAndNoOtherPartStarts() {
        String name = "jakarta.ws.rs.core.Application";
        Browser user = new Browser(server.deploy(war("rest", RESOURCE)
                .addAsWebResource(
                        Wars.text("<%@ taglib prefix='c' uri='jakarta.tags.core' %><c:out value='${1 + 1}'/>"),
                        "page.jsp")
                .setWebXML(Wars.webXml(
                        "<servlet><servlet-name>%1$s</servlet-name></servlet><servlet-mapping><servlet-name>%1$s</servlet-name><url-pattern>/api/*</url-pattern></servlet-mapping>"
                                .formatted(name)))));
        try {
            assertThat(user.get("api/sum?n=2")).isEqualTo("{\"injected\":true,\"value\":4}");
            assertThat(Stream.of("api/sum?n=10", "api/application.wadl")
                            .map(path -> user.fetch(path).statusCode()))
                    .containsExactly(400, 404);
            assertThat(user.get("api/sum/message"))
                    .as("it needs the server's EL")
                    .isEqualTo("must be greater than or equal to 1");
            assertThat(user.get("api/sum/built")).isEqualTo("[1]");
            assertThat(user.get("page.jsp")).isEqualTo("2");
            assertThat(log()).doesNotContain("Mojarra", "transaction log", "HHH0", "embedded database");
            assertThat(Checks.warnings(log())).isEmpty();
        } finally {
            server.undeploy("rest");
        }
        assertThat(Checks.withoutFalseLeak(log())).doesNotContain("memory leak");
    }

    @Test
    void twoRestApplicationsHaveTheirOwnRequestsAndRolesAreEnforced() {
        String rest =
                "import jakarta.ws.rs.*; import jakarta.ws.rs.Path; import jakarta.ws.rs.core.*; import jakarta.annotation.security.*; ";
        Browser user = new Browser(server.deploy(war(
                "two",
                rest + "@ApplicationPath(\"v1\") public class First extends Application {}",
                rest
                        + "@ApplicationPath(\"v2\") public class Second extends Application { public Map<String, Object> getProperties() { return Map.of(\"jakarta.ws.rs.loadServices\", false); } }",
                rest + """
                @Path("where") @RequestScoped @RolesAllowed("staff") public class Where {
                    @jakarta.ws.rs.core.Context UriInfo byContext;
                    @Inject UriInfo byInject;
                    @Inject jakarta.servlet.http.HttpServletRequest request;
                    @GET @PermitAll public String open() { return byContext.getBaseUri().getPath() + " " + byInject.getBaseUri().getPath() + " " + request.getServletPath(); }
                    @GET @Path("staff") public String staff() { return "staff"; }
                    @Path("below") public Below below() { return new Below(); }
                    public static class Below { @GET public String get() { return ""; } }
                    @GET @Path("client") @PermitAll public String client() {
                        try (jakarta.ws.rs.client.Client client = jakarta.ws.rs.client.ClientBuilder.newClient()) { return client.target(byContext.getBaseUri()).path("where").request().get(String.class); }
                    }
                }""",
                rest + "public interface Contract { @GET @RolesAllowed(\"staff\") String get(); }",
                rest
                        + "@Path(\"contract\") public class Fulfilled implements Contract { public String get() { return \"\"; } }",
                rest + "@Path(\"closed\") @DenyAll public class Closed { @GET public String get() { return \"\"; } }",
                rest + """
                @jakarta.ws.rs.ext.Provider @jakarta.ws.rs.container.PreMatching public class Badge implements jakarta.ws.rs.container.ContainerRequestFilter {
                    public void filter(jakarta.ws.rs.container.ContainerRequestContext request) {
                        String role = request.getUriInfo().getQueryParameters().getFirst("role");
                        if (role != null) request.setSecurityContext(new SecurityContext() {
                            public java.security.Principal getUserPrincipal() { return () -> "ada"; }
                            public boolean isUserInRole(String asked) { return asked.equals(role); }
                            public boolean isSecure() { return false; }
                            public String getAuthenticationScheme() { return "badge"; }
                        });
                    }
                }""",
                """
                @WebServlet("/plain") public class Plain extends HttpServlet {
                    @Inject jakarta.servlet.http.HttpServletRequest injected;
                    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(injected.getServletPath()); }
                }""")));
        try {
            assertThat(Stream.of("v1/where", "v2/where", "v1/where", "plain").map(user::get))
                    .containsExactly(
                            "/two/v1/ /two/v1/ /v1", "/two/v2/ /two/v2/ /v2", "/two/v1/ /two/v1/ /v1", "/plain");
            assertThat(Stream.of(
                                    "where/staff",
                                    "where/staff?role=guest",
                                    "where/staff?role=staff",
                                    "closed?role=staff",
                                    "where/below",
                                    "where/below?role=staff",
                                    "contract",
                                    "contract?role=staff")
                            .map(path -> user.fetch("v2/" + path).statusCode()))
                    .containsExactly(403, 403, 200, 403, 403, 200, 403, 200);
            assertThat(user.get("v1/where/client")).isEqualTo("/two/v1/ /two/v1/ /v1");
            assertThat(Checks.warnings(log())).isEmpty();
        } finally {
            server.undeploy("two");
        }
        assertThat(Checks.withoutFalseLeak(log())).doesNotContain("memory leak");
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void aRoleOnAResourceAsksForALoginWithoutAConstraint() {
        Browser user = new Browser(server.deploy(war(
                "login",
                "import jakarta.security.enterprise.identitystore.*; import jakarta.security.enterprise.authentication.mechanism.http.*; "
                        + Secured.BASIC,
                "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}",
                """
                @jakarta.ws.rs.Path("/") public class Club {
                    @jakarta.ws.rs.GET @jakarta.ws.rs.Path("bar") @jakarta.annotation.security.RolesAllowed("member") public String bar() { return "in"; }
                    @jakarta.ws.rs.GET @jakarta.ws.rs.Path("office") @jakarta.annotation.security.RolesAllowed("admin") public String office() { return "in"; }
                }""")));
        try {
            assertThat(user.fetch("api/bar")).satisfies(refusal -> {
                assertThat(refusal.statusCode()).isEqualTo(401);
                assertThat(refusal.headers().firstValue("WWW-Authenticate")).isPresent();
            });
            user.as("eve", "wrong");
            assertThat(user.fetch("api/bar").statusCode()).isEqualTo(401);
            user.as("eve", "other");
            assertThat(user.get("api/bar")).isEqualTo("in");
            assertThat(user.fetch("api/office").statusCode()).isEqualTo(403);
        } finally {
            server.undeploy("login");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aDataSourceThatABeanLacksStopsTheStart() {
        assertThat(
                        server.deployBroken(
                                war(
                                        "lacking",
                                        "@ApplicationScoped public class Orders { @jakarta.annotation.Resource(name = \"jdbc/orders\") javax.sql.DataSource orders; }")))
                .contains("There is no data source jdbc/orders", "graft.dataSource.orders.url");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void whatIsNotMappedIsNotPublishedAndAUnitThatNothingInjectsGetsNoDatabase() {
        Browser user = new Browser(server.deploy(war("unmapped", RESOURCE)
                .addAsResource(
                        Wars.text(
                                "<persistence version='3.2'><persistence-unit name='own' transaction-type='RESOURCE_LOCAL'/></persistence>"),
                        "META-INF/persistence.xml")
                .addAsWebInfResource(
                        Wars.text("<jboss-web><security-domain>ldap</security-domain></jboss-web>"), "jboss-web.xml")
                .setWebXML(Wars.webXml(Wars.parameter("graft.allowIgnoredSecurity", true)))));
        try {
            assertThat(user.fetch("sum").statusCode()).isEqualTo(404);
            assertThat(log())
                    .contains("such as shop.Sum, and no path for them", "Graft ignores its <security-domain>")
                    .doesNotContain("embedded database");
        } finally {
            server.undeploy("unmapped");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSecurityDomainOrARoleMappingThatWouldBeIgnoredStopsTheStart() {
        assertThat(server.deployBroken(war(
                                "domain",
                                "package org.jboss.ejb3.annotation; @Retention(RetentionPolicy.RUNTIME) public @interface SecurityDomain {}",
                                "@org.jboss.ejb3.annotation.SecurityDomain class Vault {}")
                        .addAsWebInfResource(
                                Wars.text("path-prefix('/admin') -> response-code(403)"), "undertow-handlers.conf")
                        .setWebXML(
                                Wars.webXml(
                                        "<login-config><auth-method>BASIC</auth-method><realm-name>jdbcRealm</realm-name></login-config>"))
                        .addAsWebInfResource(
                                Wars.text("<jboss-web><security-domain>ldap</security-domain></jboss-web>"),
                                "jboss-web.xml")
                        .addAsWebInfResource(Wars.text("""
                                <glassfish-web-app>
                                  <security-role-mapping><role-name>user</role-name><group-name>user</group-name></security-role-mapping>
                                  <security-role-mapping><role-name>admin</role-name><group-name>staff</group-name></security-role-mapping>
                                </glassfish-web-app>"""), "glassfish-web.xml")))
                .contains(
                        "5 problems",
                        "does not follow its @SecurityDomain",
                        "WEB-INF/undertow-handlers.conf",
                        "this name chooses the users",
                        "no security domain \"ldap\"",
                        "WEB-INF/glassfish-web.xml, line 3",
                        "graft.allowIgnoredSecurity=true");
    }
}
