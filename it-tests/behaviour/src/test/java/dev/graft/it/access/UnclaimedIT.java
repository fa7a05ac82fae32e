package dev.graft.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Jersey;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.security.Secured;
import java.io.File;
import java.util.Map;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restriction that nothing enforces stops the start. */
@Slow
class UnclaimedIT {
    private static final String SECURITY =
            "import jakarta.security.enterprise.*; import jakarta.security.enterprise.authentication.mechanism.http.*;";
    private static final String MECHANISM = SECURITY + """
            @ApplicationScoped public class Doorman implements HttpAuthenticationMechanism {
                public AuthenticationStatus validateRequest(HttpServletRequest request, HttpServletResponse response, HttpMessageContext message) {
                    return message.responseUnauthorized();
                }
            }""";
    private static final String PAGE = Guarded.servlet("@WebServlet(\"/page\")", "Page", "", "\"open\"");
    private static final String WAY_OUT = "graft.allowIgnoredSecurity=true";

    private final Server server = SharedServer.get();
    private final long mark = server.process().mark();

    private void starts(WebArchive war) {
        try {
            assertThat(new Browser(server.deploy(war)).get("page")).isEqualTo("open");
        } finally {
            server.undeploy(Server.nameOf(war.getName()));
        }
    }

    private String log() {
        return server.process().output(mark);
    }

    @ParameterizedTest
    @ValueSource(strings = {MECHANISM, SECURITY + "@BasicAuthenticationMechanismDefinition public class Doorman {}"})
    void aMechanismWithoutItsAddon(String source) {
        assertThat(server.deployBroken(Guarded.war("unclaimed", "", source)))
                .contains(
                        "shop.Doorman",
                        "Nothing runs the authentication mechanism",
                        "dev.graft:graft-security",
                        WAY_OUT);
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void orInAnArchiveWithoutBeans() {
        assertThat(server.deployBroken(Secured.with(Guarded.war("unclaimed", "", MECHANISM))
                        .addAsWebInfResource(Wars.beansXml("none", ""), "beans.xml")))
                .contains("shop.Doorman", "keep the class in a bean archive");
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void orWhereAnOrderingLeavesGraftOut() {
        assertThat(server.deployBroken(Secured.with(Guarded.war("unclaimed", "<absolute-ordering/>", MECHANISM, PAGE))))
                .contains("shop.Doorman", "add <name>graft</name>", WAY_OUT);
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void suchAnOrderingOnlyWarnsWhereNothingIsGuarded() {
        starts(Guarded.war("unguarded", "<absolute-ordering/>", PAGE));

        assertThat(Checks.warnings(log())).singleElement().asString().contains("Graft has not started");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void theSettingMakesAWarningOfIt() {
        starts(Guarded.war(
                "ignoring",
                Wars.parameter("graft.allowIgnoredSecurity", true),
                PAGE,
                SECURITY + "@BasicAuthenticationMechanismDefinition public class Doorman {}"));

        assertThat(Checks.warnings(log())).anyMatch(line -> line.contains("shop.Doorman: Nothing runs"));
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void whatTheDescriptorsOfOtherServersRestrict() {
        Map<String, String> files = Map.of(
                "jboss-ejb3.xml", """
                <jboss:ejb-jar xmlns:jboss="urn:jboss:jakartaee:1.0" xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:s="urn:security:1.1"><assembly-descriptor>
                <method-permission><role-name>admin</role-name><method><ejb-name>Vault</ejb-name><method-name>*</method-name></method></method-permission>
                <exclude-list><method><ejb-name>Vault</ejb-name><method-name>empty</method-name></method></exclude-list>
                <s:security><ejb-name>*</ejb-name><s:missing-method-permissions-deny-access>true</s:missing-method-permissions-deny-access></s:security>
                </assembly-descriptor></jboss:ejb-jar>""",
                "jboss-webservices.xml",
                        "<webservices><port-component><ejb-name>Vault</ejb-name><auth-method>BASIC</auth-method></port-component></webservices>",
                "glassfish-ejb-jar.xml",
                        "<glassfish-ejb-jar><ejb><webservice-endpoint><transport-guarantee>CONFIDENTIAL</transport-guarantee></webservice-endpoint></ejb></glassfish-ejb-jar>",
                "payara-web.xml", """
                <payara-web-app><property name="allowRemoteAddress" value="10.*"/>
                <security-role-mapping><role-name>admin</role-name><group-name>staff</group-name><group-name>ops</group-name></security-role-mapping>
                <security-role-mapping><role-name>member</role-name><principal-name>ada</principal-name></security-role-mapping></payara-web-app>""",
                "openejb-jar.xml",
                        "<openejb-jar><session><web-service-security><auth-method>DIGEST</auth-method></web-service-security></session></openejb-jar>");
        WebArchive war = Guarded.war("unclaimed", "");
        files.forEach((name, text) -> war.addAsWebInfResource(Wars.text(text), name));

        assertThat(server.deployBroken(war))
                .contains(
                        "9 problems",
                        "WEB-INF/jboss-ejb3.xml, line 2",
                        "<method-permission>",
                        "<exclude-list>",
                        "<missing-method-permissions-deny-access>",
                        "WEB-INF/jboss-webservices.xml",
                        "<transport-guarantee>",
                        "<property>",
                        "graft.security.roleMapping: admin=staff; admin=ops.",
                        "gives roles only to groups",
                        "WEB-INF/openejb-jar.xml");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void butNotWhatIsHarmlessOrHasBeenSaidAgain() {
        starts(Guarded.war("harmless", Wars.parameter("graft.security.roleMapping", "admin=ops;admin=staff"), PAGE)
                .addAsWebInfResource(Wars.text("""
                        <glassfish-web-app><context-root>/shop</context-root>
                        <security-role-mapping><role-name>admin</role-name><group-name>staff</group-name><group-name>ops</group-name></security-role-mapping>
                        <resource-ref><res-ref-name>db</res-ref-name><default-resource-principal><name>sa</name></default-resource-principal></resource-ref>
                        <session-config><cookie-properties><property name="cookieSecure" value="true"/></cookie-properties></session-config>
                        </glassfish-web-app>"""), "glassfish-web.xml")
                .addAsWebInfResource(
                        Wars.text(
                                "<datasources><datasource><security><user-name>sa</user-name></security></datasource></datasources>"),
                        "shop-ds.xml")
                .addAsWebInfResource(
                        Wars.text(
                                "<openejb-jar><web-service-security><transport-guarantee>NONE</transport-guarantee></web-service-security></openejb-jar>"),
                        "openejb-jar.xml"));
    }

    @Test
    void aValveForAddressesHoldsOnTomcatAlone() {
        WebArchive war = Guarded.war("valve", "", PAGE)
                .addAsManifestResource(
                        Wars.text(
                                "<Context><Valve className='org.apache.catalina.valves.RemoteCIDRValve' allow='127.0.0.0/8'/></Context>"),
                        "context.xml");

        if (ServerKind.current().isTomcat()) {
            starts(war);
        } else {
            assertThat(server.deployBroken(war)).contains("META-INF/context.xml", "does not run the valve");
        }
    }

    @Test
    void theAnnotationOfAServletThatIsGivenAsAnObjectHoldsOrStopsTheStart() {
        WebArchive war = Guarded.war(
                "object",
                "",
                Guarded.servlet(
                        "@ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))", "Office", "", "1"),
                """
                @WebListener public class Adds implements ServletContextListener {
                    public void contextInitialized(ServletContextEvent event) { event.getServletContext().addServlet("office", new Office()).addMapping("/office"); }
                }""");

        if (ServerKind.current().isTomcat()) {
            assertThat(server.deployBroken(war))
                    .contains("shop.Office", "has not taken its @ServletSecurity for /office");
        } else {
            keepsEveryoneOutOfTheOffice(war);
        }
    }

    @Test
    void soDoesTheConstraintOfAFragment() {
        WebArchive war = Guarded.war("fragment", "")
                .addAsLibrary(Wars.jar("office.jar")
                        .addAsManifestResource(
                                Wars.text("<web-fragment xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0'>"
                                        + Wars.constraint("/office", "") + "</web-fragment>"),
                                "web-fragment.xml"));

        if (ServerKind.current() == ServerKind.UNDERTOW) {
            assertThat(server.deployBroken(war))
                    .contains("office.jar/META-INF/web-fragment.xml", "has not taken the security constraint");
        } else {
            keepsEveryoneOutOfTheOffice(war);
        }
    }

    private void keepsEveryoneOutOfTheOffice(WebArchive war) {
        try {
            assertThat(Guarded.statuses(new Browser(server.deploy(war)), "office"))
                    .containsExactly(403);
        } finally {
            server.undeploy(Server.nameOf(war.getName()));
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSessionBeanOfWhichTheServerMakesAPlainObject() {
        assertThat(server.deployBroken(Enterprise.with(Guarded.war("unclaimed", "", """
                        @Stateless @RolesAllowed("admin") @WebFilter("/*") public class Both implements Filter {
                            public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
                        }"""))))
                .contains("shop.Both", "The server would call a plain object");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void withoutTheStarterAResourceWarnsUnlessJerseysFeatureIsSeen() {
        String resource =
                "@jakarta.ws.rs.Path(\"bar\") @RolesAllowed(\"member\") public class Bar { @jakarta.ws.rs.GET public String get() { return \"in\"; } }";
        String api = """
                @jakarta.ws.rs.ApplicationPath("api") public class Api extends jakarta.ws.rs.core.Application {
                    public Set<Class<?>> getClasses() { return Set.of(Bar.class); }
                    public Map<String, Object> getProperties() { return Map.of("jersey.config.server.provider.classnames", "%s"); }
                }""";
        File[] jersey = Wars.files(Project.libraries(Jersey.LIBRARIES.split(" ", -1)));
        Browser user = new Browser(server.deploy(Guarded.war(
                        "own",
                        "",
                        resource,
                        "@jakarta.ws.rs.Path(\"closed\") @DenyAll public class Closed { @jakarta.ws.rs.GET public String get() { return \"\"; } }",
                        "@ApplicationScoped @DenyAll public class Service { public void find() { throw new jakarta.ws.rs.NotFoundException(); } }",
                        api.formatted("org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature"))
                .addAsLibraries(jersey)));
        try {
            assertThat(Guarded.statuses(user, "api/bar")).containsExactly(403);
            assertThat(log())
                    .as("what the feature passes over")
                    .contains(" shop.Closed, shop.Service: Graft does not enforce")
                    .doesNotContain("shop.Bar");
        } finally {
            server.undeploy("own");
        }

        starts(Guarded.war("open", "", PAGE, resource, api.formatted("")).addAsLibraries(jersey));

        assertThat(log()).contains("shop.Bar: Graft does not enforce @RolesAllowed");
    }
}
