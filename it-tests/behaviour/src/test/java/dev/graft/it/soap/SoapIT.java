package dev.graft.it.soap;

import static dev.graft.it.Checks.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.xml.ws.transport.http.servlet.WSServlet;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import jakarta.transaction.Status;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.WebServiceFeature;
import jakarta.xml.ws.soap.MTOMFeature;
import jakarta.xml.ws.soap.SOAPFaultException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.MalformedURLException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoapIT extends DeployedTest {
    private static final boolean TAKES_ENDPOINTS_AS_SERVLETS = ServerKind.current() != ServerKind.UNDERTOW;

    private static long start;

    @Deployment(testable = false)
    static WebArchive war() {
        start = SharedServer.get().process().mark();
        return AddonJars.add(Enterprise.with(Checks.war("soap", SoapApp.class, Hello.class, Greeter.class)), "soap")
                .addAsResource(Wars.text(Soap.HANDLERS), "dev/graft/it/soap/handlers.xml")
                .addAsWebInfResource(
                        Wars.text(Soap.importing(SharedServer.get().uri("soap").resolve("HelloService"))),
                        "client/hello.wsdl")
                .addAsWebInfResource(
                        Wars.text("""
                        <endpoints xmlns="http://java.sun.com/xml/ns/jax-ws/ri/runtime" version="2.0">
                          <endpoint name="a" implementation="%1$s" url-pattern="/metro/one">%2$s</endpoint>
                          <endpoint name="b" implementation="%1$s" url-pattern="/two" service="{urn:shop}Second"/>
                        </endpoints>""".formatted(SoapApp.Described.class.getName(), Soap.HANDLERS)), "sun-jaxws.xml")
                .addAsResource(Wars.text(Soap.CONTRACT), "contract/main.wsdl")
                .addAsResource(Wars.text(Soap.SCHEMA), "contract/types/greet.xsd")
                .setWebXML(Wars.webXml(Wars.parameter("graft.soap.maxMessageSize", 100_000)
                        + Wars.listener("com.sun.xml.ws.transport.http.servlet.WSServletContextListener")
                        + Wars.servlet(WSServlet.class, "/metro/*")
                        + (TAKES_ENDPOINTS_AS_SERVLETS ? Wars.servlet(SoapApp.Mapped.class, "/ws/mapped") : "")
                        + Stream.of("/GuardedService", "/Moved", "/Bank", "/DeepService/Deep")
                                .map(path -> Wars.constraint(path, "member"))
                                .collect(joining())
                        + "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>"
                        + "<security-role><role-name>member</role-name></security-role>"));
    }

    private Greeter client(String path, WebServiceFeature... features) throws MalformedURLException {
        return jakarta.xml.ws.Service.create(
                        user.base().resolve(path + "?wsdl").toURL(), new QName(Greeter.NAMESPACE, "HelloService"))
                .getPort(Greeter.class, features);
    }

    private int status(String path) {
        return user.post(path, Soap.TYPE, Soap.call("greet", "you")).statusCode();
    }

    @ParameterizedTest
    @ValueSource(strings = {"HelloService", "Hello"})
    void aRealClientCallsAnEndpointThatHasInjectionInterceptorsATransactionAndTheContexts(String path)
            throws Exception {
        Greeter port = client(path);
        String answer = port.greet("Zoë");
        String request = Checks.id(answer, "request");

        assertThat(((BindingProvider) port).getRequestContext())
                .containsEntry(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, user.base() + path);
        assertThat(answer).matches("Hello Zoë by POST in 0 request:\\w+ session:\\w+ conversation:\\w+");
        assertDestroyedOnce(request);
        assertThat(journal())
                .containsSubsequence(
                        "intercepted Watcher.handleMessage",
                        "handler's transaction " + Status.STATUS_ACTIVE,
                        "in " + request + " null",
                        "intercepted Hello.greet",
                        "out " + request + " null");
    }

    @Test
    void theLogGivesEachAddressAndNothingIsMadeBeforeItsInjection() {
        assertThat(status("Hello")).isEqualTo(200);

        String output = SharedServer.get().process().output(start);
        assertThat(output)
                .containsPattern("Hello is at \\S*/soap/HelloService\\s")
                .containsPattern("Hello is at \\S*/soap/Hello\\s")
                .containsPattern("Described is at \\S*/soap/two\\s")
                .doesNotContain("with false");
        assertThat(Checks.journal(output)).containsOnlyOnce("created Hello with true");
    }

    @Test
    void aOneWayCallReturnsAtOnceAndStillHasItsContexts() throws Exception {
        Greeter port = client("HelloService");
        port.note("later");
        awaitJournal("waiting at later");
        assertThat(port.greet("meanwhile")).startsWith("Hello meanwhile");
        user.get("open?later");

        eventually(() -> assertThat(journal())
                .anyMatch(line ->
                        line.matches("noted Hello later by POST in 0 request:\\w+ session:\\w+ conversation:\\w+")));
    }

    @Test
    void aBeanKeepsItsScopeAndAProviderIsServedToo() {
        assertThat(List.of(Soap.greet(user, "CounterService"), Soap.greet(user, "Counter")))
                .containsOnly("call 1");
        String message = Soap.envelope("<any/>")
                .replace("http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope");
        assertThat(Browser.ok(user.post("EchoService", "application/soap+xml", message)))
                .contains("<echo>request:");
        HttpResponse<String> refusal = user.post("EchoService", "application/soap+xml", "<cut");
        assertThat(refusal.statusCode()).isEqualTo(400);
        assertThat(refusal.body()).contains("Sender", "The message is malformed");
    }

    @Test
    void aStatelessEndpointHasItsTransactionAndItsCaller() {
        assertThat(status("Bank")).isEqualTo(401);
        assertThat(Soap.greet(user.as("ada", "ada"), "Bank"))
                .isEqualTo("ada, member=true, status=" + Status.STATUS_ACTIVE);
        assertThat(Browser.ok(user.post("Bank", Soap.TYPE, Soap.call("open", ""))))
                .as("its interceptors see the message")
                .contains("opened by POST");
        assertThat(user.post("Bank", Soap.TYPE, Soap.call("close", "")).body())
                .contains("faultstring")
                .doesNotContain("closed");
        assertThat(status("Teller")).as("it has a name of its own").isIn(404, 405);
    }

    @Test
    void theSecondAddressLeadsAroundNoConstraintAndNoFilter() {

        assertThat(Stream.of("GuardedService", "Moved", "Guarded", "MovedService", "Filtered")
                        .map(this::status))
                .containsExactly(401, 401, 404, 404, 404);
        assertThat(user.fetch("FilteredService?wsdl").headers().firstValue("X-Doorman"))
                .hasValue("yes");
        int unmapped = status("NoEndpoint");
        assertThat(Stream.of("DeepService/Deep", "DeepService", "Deep").map(this::status))
                .containsExactly(401, unmapped, unmapped);
        user.as("ada", "ada");
        assertThat(List.of(Soap.greet(user, "GuardedService"), Soap.greet(user, "Moved")))
                .containsOnly("ada, member=true, status=" + Status.STATUS_NO_TRANSACTION);
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void aServletMappingChoosesThePath() {
        assertThat(Soap.greet(user, "ws/mapped")).startsWith("null, member=false");
        assertThat(user.get("ws/mapped?wsdl")).contains(user.base() + "ws/mapped\"");
        assertThat(user.fetch("MappedService?wsdl").statusCode()).isEqualTo(404);
    }

    @Test
    void soDoesMetrosDescriptorWhoseHandlersAreInjected() {
        assertThat(Soap.greet(user, "two")).startsWith("null, member=false");
        assertThat(journal()).noneMatch(line -> line.startsWith("in "));
        assertThat(Soap.greet(user, "metro/one")).startsWith("null, member=false");
        assertThat(journal()).anyMatch(line -> line.startsWith("in request:"));
        assertThat(user.get("two?wsdl")).contains("name=\"Second\"");
        assertThat(Stream.of("DescribedService?wsdl", "metro/other?wsdl")
                        .map(path -> user.fetch(path).statusCode()))
                .containsOnly(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"servlet", "producer", "service", "jndi", "handled"})
    void aClientIsInjected(String way) {
        assertThat(user.get("do/call?" + way)).startsWith("Hello " + way);
        assertThat(journal()).filteredOn(line -> line.startsWith("out ")).hasSize(way.equals("handled") ? 2 : 1);
    }

    @Test
    void anEndpointsOwnWsdlIsPublishedWithItsSchemas() {
        assertThat(user.get("Contract?wsdl")).contains(user.base() + "Contract?xsd=1", user.base() + "Contract\"");
        assertThat(user.get("Contract?xsd=1")).contains("greetResponse");
        assertThat(Soap.greet(user, "Contract")).isEqualTo("as agreed");
    }

    @Test
    void anAttachmentCountsAsOftenAsItIsIncluded() {
        String include = "<x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='cid:a%40b'/>";
        IntFunction<HttpResponse<String>> send = times -> user.post(
                "Counter",
                "multipart/related; boundary=b; type=\"application/xop+xml\"",
                "--b\r\nContent-Type: application/xop+xml\r\n\r\n" + Soap.call("greet", include.repeat(times))
                        + "\r\n--b\r\nContent-Id: <a@b>\r\n\r\n" + "x".repeat(60_000) + "\r\n--b--\r\n");

        assertThat(Browser.ok(send.apply(1))).contains("call 1");
        assertFault(send.apply(2), "larger than 100000 bytes");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void anEndpointThatMetrosDescriptorLeavesOutIsNotServedPastTheGuardsOfTheOthers() {
        Browser other = new Browser(SharedServer.get()
                .deploy(withSources(
                                "@WebService public class Listed { public void run() {} }",
                                "@WebService public class Inner { public void run() {} }")
                        .addAsWebInfResource(
                                Wars.text(
                                        "<endpoints><endpoint implementation='shop.Listed' url-pattern='/ws/a'/></endpoints>"),
                                "sun-jaxws.xml")
                        .setWebXML(Wars.webXml(Wars.constraint("/ws/*", "")))));
        try {
            assertThat(Stream.of("ws/a?wsdl", "InnerService?wsdl")
                            .map(path -> other.fetch(path).statusCode()))
                    .containsExactly(403, 404);
            assertThat(log()).contains("shop.Inner is not served");
        } finally {
            SharedServer.get().undeploy("wrong");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void anEndpointInABeanArchiveIsServedUpToTheDepthThatIsSet() {
        String source =
                "@jakarta.jws.WebService(targetNamespace = \"urn:shop\") public class %s { public String greet(String name) { return \"served\"; } }";
        Browser other = new Browser(SharedServer.get()
                .deploy(AddonJars.add(Wars.withGraft("packed"), "soap")
                        .addAsLibrary(Sources.compile("beans.jar", source.formatted("Packed"))
                                .addAsManifestResource(Wars.text(""), "beans.xml"))
                        .addAsLibrary(Sources.compile("plain.jar", source.formatted("Foreign")))
                        .setWebXML(Wars.webXml(Wars.parameter("graft.soap.maxDepth", 4)))));
        try {
            assertThat(Soap.greet(other, "PackedService")).isEqualTo("served");
            assertFault(
                    other.post("PackedService", Soap.TYPE, Soap.call("greet", "<a/>")), "more than 4 elements deep");
            assertThat(other.fetch("ForeignService?wsdl").statusCode()).isEqualTo(404);
        } finally {
            SharedServer.get().undeploy("packed");
        }
    }

    @Test
    void aFailureIsAFaultWithoutAStackTrace() throws Exception {
        Greeter port = client("HelloService");

        assertThatThrownBy(() -> port.greet("nobody"))
                .isInstanceOf(SOAPFaultException.class)
                .hasMessageContaining("Who?");
        assertThat(user.post("Hello", Soap.TYPE, Soap.call("greet", "nobody")).body())
                .doesNotContain("dev.graft", "stackTrace");
    }

    @Test
    void aBadMessageGetsAFaultAndReachesNoHandler() throws IOException {
        Path secret = Project.write(Project.newFolder("entity").resolve("secret.txt"), "top secret");
        String good = Soap.call("greet", "you");
        Map.of(
                        "",
                        "malformed",
                        "no XML",
                        "malformed",
                        good.substring(0, good.length() - 5),
                        "malformed",
                        Soap.call("greet", "&unknown;"),
                        "malformed",
                        "<!DOCTYPE x>" + good,
                        "has a DTD",
                        "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>" + Soap.call("greet", "&e;"),
                        "has a DTD",
                        Soap.call("greet", "<a>".repeat(97) + "</a>".repeat(97)),
                        "more than 100 elements deep",
                        Soap.call("greet", "x".repeat(100_000)),
                        "larger than 100000 bytes",
                        "<other/>",
                        "Couldn't create SOAP message")
                .forEach((message, reason) -> assertFault(user.post("HelloService", Soap.TYPE, message), reason));
        assertFault(
                user.post(
                        "HelloService",
                        "multipart/related; boundary=b; type=\"text/xml\"",
                        "--b\r\nContent-Type: text/xml\r\n\r\n<!DOCTYPE x>" + good + "\r\n--b--\r\n"),
                "has a DTD");
        assertThat(user.post("HelloService", "application/fastinfoset", good).statusCode())
                .isEqualTo(415);

        assertThat(journal()).noneMatch(line -> line.contains("Watcher.handleMessage") || line.contains("Hello.greet"));
    }

    private static void assertFault(HttpResponse<String> response, String reason) {
        assertThat(response.body())
                .contains(":Client</faultcode>", reason)
                .doesNotContain("top secret", "\tat ", "stackTrace");
        assertThat(response.statusCode()).isEqualTo(500);
    }

    @Test
    void aMessageThatIsAnnouncedTooLargeIsRefusedBeforeItIsSent() throws IOException {
        try (Socket socket = user.open("POST", "HelloService", "Content-Type: text/xml", "Content-Length: 1000000")) {
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .contains(" 500");
        }
    }

    @Test
    void aMessageWithAttachmentsAndOneAtTheLimitOfDepthPass() throws Exception {
        assertThat(client("HelloService", new MTOMFeature()).greet("parts")).startsWith("Hello parts");
        assertThat(user.post("Counter", Soap.TYPE, Soap.call("greet", "<a>".repeat(96) + "</a>".repeat(96)))
                        .body())
                .contains("call 1");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    @Slow
    void whatCannotBeServedStopsTheStart() {
        assertThat(broken(
                        "@WebService public class Lacking { @Inject Runnable task; public void run() {} }",
                        "@WebService @HandlerChain(file = \"none.xml\") public class Handled { public void run() {} }",
                        "@WebService @jakarta.ejb.Stateless public class Plain { public void run() {} }",
                        "@WebService(serviceName = \"Same\") public class One { public void run() {} }",
                        "@WebService(serviceName = \"Same\") public class Two { public void run() {} }"))
                .contains(
                        "shop.Lacking",
                        "Runnable",
                        "\"none.xml\" is neither",
                        "Add dev.graft:graft-ejb",
                        "/Same is also that of shop.One");
        assertThat(broken("@WebService public class Null { @jakarta.ejb.EJB Runnable task; public void run() {} }"))
                .contains("shop.Null.task", "would stay null");
        assertThat(broken("@Dependent class Client { @jakarta.xml.ws.WebServiceRef Runnable port; }"))
                .contains("shop.Client.port", "neither a generated Service");
    }

    private static String broken(String... sources) {
        return SharedServer.get().deployBroken(withSources(sources));
    }

    private static WebArchive withSources(String... sources) {
        return AddonJars.add(Wars.withGraft("wrong"), "soap")
                .merge(
                        Sources.compile(
                                "wrong.jar",
                                Arrays.stream(sources)
                                        .map(text -> "import jakarta.jws.*;" + text)
                                        .toArray(String[]::new)),
                        "WEB-INF/classes");
    }
}
