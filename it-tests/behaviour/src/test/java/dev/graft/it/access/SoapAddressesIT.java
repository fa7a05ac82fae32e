package dev.graft.it.access;

import static dev.graft.it.access.Guarded.statuses;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** An application guards the address that its former server gave an endpoint, and no other leads around that. */
@Needs(Needs.Feature.WAR_DEPLOYMENT)
@Slow
class SoapAddressesIT {
    private static final String WEB_CONTEXT =
            "package org.jboss.ws.api.annotation; @Retention(RetentionPolicy.RUNTIME) public @interface WebContext { String urlPattern(); }";

    private static String bean(String annotations, String name) {
        return "import jakarta.jws.*; @Stateless " + annotations + " public class " + name
                + " { public void run() {} }";
    }

    private static WebArchive withSoap(WebArchive war) {
        return AddonJars.add(Enterprise.with(war), "soap");
    }

    @Test
    void theEndpointIsAtTheGuardedAddressAlone() {
        Server server = SharedServer.get();
        URI soap = server.deploy(withSoap(Guarded.war(
                        "addresses",
                        Stream.of("/Payroll", "/Renamed", "/webservices/TomeeBean", "/secret/ledger", "/in/file")
                                        .map(path -> Wars.constraint(path, "member"))
                                        .collect(joining())
                                + Guarded.BASIC,
                        WEB_CONTEXT,
                        bean("@WebService(name = \"Payroll\")", "PayrollBean"),
                        bean("@WebService", "NamedBean").replace("@Stateless", "@Stateless(name = \"Renamed\")"),
                        bean("@WebService", "TomeeBean"),
                        bean(
                                "@WebService @org.jboss.ws.api.annotation.WebContext(urlPattern = \"/secret/ledger\")",
                                "LedgerBean"),
                        bean("@WebService", "FiledBean"),
                        bean("@WebService", "FilteredBean"),
                        """
                        @WebFilter("/webservices/FilteredBean") public class Doorman extends HttpFilter {
                            protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
                                if (request.getHeader("Authorization") == null) response.sendError(401); else chain.doFilter(request, response);
                            }
                        }""",
                        bean("@WebService(name = \"Public\")", "PublicBean")))
                .addAsWebInfResource(
                        Wars.text(
                                "<webservices><port-component><ejb-name>FiledBean</ejb-name><port-component-uri>/in/file</port-component-uri></port-component></webservices>"),
                        "jboss-webservices.xml"));
        try {
            String[] guarded = {
                "Payroll?wsdl",
                "Renamed?wsdl",
                "webservices/TomeeBean?wsdl",
                "secret/ledger?wsdl",
                "in/file?wsdl",
                "webservices/FilteredBean?wsdl"
            };
            Browser ada = new Browser(soap).as("ada", "ada");

            assertThat(statuses(new Browser(soap), guarded)).containsOnly(401);
            assertThat(statuses(ada, guarded)).containsOnly(200);
            for (String name :
                    List.of("PayrollBean", "NamedBean", "TomeeBean", "LedgerBean", "FiledBean", "FilteredBean")) {
                assertThat(statuses(ada, name + "?wsdl", name + "Service?wsdl"))
                        .as(name)
                        .containsOnly(404);
            }
            assertThat(statuses(new Browser(soap), "Public?wsdl", "PublicBean?wsdl", "PublicBeanService?wsdl"))
                    .containsOnly(200);
        } finally {
            server.undeploy("addresses");
        }
    }

    @Test
    void aConstraintOnTomeesWholeFolderTakesOnlyAnEndpointThatHasNoOther() {
        Browser nobody = new Browser(SharedServer.get()
                .deploy(withSoap(Guarded.war(
                        "folder",
                        Wars.constraint("/webservices/*", "member")
                                + Wars.constraint("/VaultService", "admin")
                                + Guarded.BASIC,
                        bean("@WebService", "Payroll"),
                        bean("@WebService", "Vault")))));
        try {
            assertThat(statuses(nobody, "PayrollService?wsdl", "Payroll?wsdl", "webservices/Payroll?wsdl"))
                    .containsExactly(404, 404, 401);
            assertThat(statuses(
                            nobody.as("ada", "ada"),
                            "webservices/Payroll?wsdl",
                            "webservices/Vault?wsdl",
                            "VaultService?wsdl"))
                    .containsExactly(200, 404, 403);
        } finally {
            SharedServer.get().undeploy("folder");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void aSecurityPolicyThatNothingChecksStopsTheStart() {
        assertThat(SharedServer.get()
                        .deployBroken(withSoap(Guarded.war("policy", "", bean("@WebService", "Payroll")))
                                .addAsWebInfResource(
                                        Wars.text(
                                                "<definitions xmlns:sp='http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702'><sp:UsernameToken/></definitions>"),
                                        "wsit-shop.Payroll.xml")))
                .contains("shop.Payroll", "Graft has no WS-Security");
    }
}
