package dev.graft.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogType;

class ConsoleIT {
    private static final String APP = ShopApp.class.getName() + "$";
    private static URI shop;
    private static String link;

    private final Browser user = new Browser(shop);

    private static WebArchive war(String name, String parameters) {
        return Checks.war(name, ShopApp.class)
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile())
                .setWebXML(Wars.webXml(parameters));
    }

    @BeforeAll
    static void deploy() {
        Child process = SharedServer.get().process();
        long mark = process.mark();
        shop = SharedServer.get().deploy(war("shop", Wars.parameter("graft.dev", true)));
        link = process.await(mark, "never use it in production. The console is at (\\S+)")
                .group(1);
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("shop");
    }

    private static String token() {
        return link.replaceFirst(".*token=", "");
    }

    private String api(String path) {
        String body = user.header("Authorization", "Bearer " + token()).get("graft/api/" + path);
        assertThat(new Json().<Object>toType(body, Object.class)).isNotNull();
        return body.replace(APP, "").replace('"', '\'');
    }

    private static String status(Browser browser, String... headers) throws IOException {
        try (Socket socket = browser.open("GET", "graft/api/beans", headers)) {
            return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
        }
    }

    @Test
    void theLoggedTokenIsExchangedForACookie() {
        assertThat(link)
                .matches((ServerKind.current() == ServerKind.UNDERTOW ? "" : "http://localhost:" + shop.getPort())
                        + "/shop/graft/\\?token=[0-9a-f]{32}");
        for (String path : List.of("graft/", "graft/console.js", "graft/api/beans", "graft/?token=wrong")) {
            assertThat(user.fetch(path).statusCode()).as(path).isEqualTo(401);
        }
        HttpResponse<String> exchange = user.fetch("graft/?token=" + token());
        assertThat(exchange.headers().firstValue("Location")).contains("/shop/graft/");
        assertThat(exchange.headers().firstValue("Set-Cookie").orElseThrow())
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Strict")
                .doesNotContain(token());
        assertThat(user.fetch("graft/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(user.get("graft/api/beans")).contains("Cart");
        assertThat(user.post("graft/api/beans", "text/plain", "").statusCode()).isEqualTo(405);
        assertThat(user.fetch("graft/Guard.class").statusCode()).isEqualTo(404);
    }

    @Test
    void aTokenDoesNotHelpARequestThatCameByAnotherName() throws IOException {
        String bearer = "Authorization: Bearer " + token();
        assertThat(status(user, bearer, "Host: localhost:1")).isEqualTo("200");
        for (String header : List.of(
                "Host: shop.example",
                "Host: localhost.shop.example",
                "X-Forwarded-For: 127.0.0.1",
                "Forwarded: for=127.0.0.1",
                "X-Real-IP: 127.0.0.1")) {
            assertThat(status(user, bearer, header)).as(header).isEqualTo("403");
        }
    }

    @Test
    void aNamedPeerMayComeByAnyNameButStillNeedsTheToken() throws IOException {
        Browser named = new Browser(SharedServer.get()
                .deploy(war(
                        "named",
                        Wars.parameter("org.jboss.weld.development", true)
                                + Wars.parameter("graft.dev.token", "chosen-token")
                                + Wars.parameter("graft.dev.addresses", "127.0.0.1"))));
        assertThat(status(named, "Host: shop.example")).isEqualTo("401");
        assertThat(status(named, "Host: shop.example", "Authorization: Bearer chosen-token"))
                .isEqualTo("200");
        assertThat(named.header("Authorization", "Bearer chosen-token").get("graft/api/export"))
                .contains("graft.dev.token", "\"injectionPoints\"")
                .doesNotContain("chosen-token");
        SharedServer.get().undeploy("named");
    }

    @Test
    void aPeerThatIsNotLoopbackIsRefusedUnlessItIsNamed() throws IOException {
        Browser remote = new Browser(SharedServer.get()
                .deploy(war(
                                "remote",
                                Wars.parameter("graft.dev", true)
                                        + Wars.parameter("graft.dev.token", "open")
                                        + Wars.parameter("graft.dev.addresses", "192.0.2.7")
                                        + Wars.filter(PretendedPeer.class, "/*"))
                        .addClass(PretendedPeer.class)));
        try {
            String bearer = "Authorization: Bearer open";
            for (String peer : List.of("127.0.0.1", "[0:0:0:0:0:0:0:1]", "192.0.2.7")) {
                assertThat(status(remote, bearer, "Peer: " + peer)).as(peer).isEqualTo("200");
            }
            for (String peer : List.of("192.0.2.8", "10.0.0.1", "2001:db8::1", "localhost")) {
                assertThat(status(remote, bearer, "Peer: " + peer)).as(peer).isEqualTo("403");
            }
            HttpResponse<String> exchange = remote.header("Peer", "192.0.2.8").fetch("graft/?token=open");
            assertThat(exchange.statusCode()).isEqualTo(403);
            assertThat(exchange.headers().firstValue("Set-Cookie")).isEmpty();
        } finally {
            SharedServer.get().undeploy("remote");
        }
    }

    @Test
    void eachSettingHasItsValueInForceAndItsSource() {
        assertThat(api("overview"))
                .contains(
                        "'name':'graft.dev','value':'true','source':'the context-param graft.dev'",
                        "'name':'graft.dev.token','value':'(hidden)','source':'random at each start'",
                        "'name':'graft.conversation.maxPerSession','value':'100','source':'built in'",
                        "'name':'graft.conversation.timeout','value':'600000','source':'built in'")
                .doesNotContain(token(), "graft.transactions");
        assertThat(api("addons")).isEqualTo("[]");
        assertThat(user.fetch("graft/api/addons/persistence").statusCode()).isEqualTo(404);
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    @Slow
    void settingsComeFromTheEnvironmentToo() {
        try (Server server = ServerKind.current().create()) {
            server.java()
                    .addAll(
                            0,
                            List.of(
                                    "env",
                                    "GRAFT_DEV=true",
                                    "GRAFT_DEV_TOKEN=from-outside",
                                    "GRAFT_CONVERSATION_MAX_PER_SESSION=9",
                                    "GRAFT_PORT=80"));
            server.withOptions("-Dorg.jboss.weld.conversation.timeout=7000").start();
            Browser outside =
                    new Browser(server.deploy(war("outside", Wars.parameter("graft.conversation.maxPerSession", 8))));
            assertThat(outside.header("Authorization", "Bearer from-outside")
                            .get("graft/api/overview")
                            .replace('"', '\''))
                    .contains(
                            "'value':'true','source':'the environment variable GRAFT_DEV'",
                            "'value':'(hidden)','source':'the environment variable GRAFT_DEV_TOKEN'",
                            "'value':'8','source':'the context-param graft.conversation.maxPerSession'",
                            "'value':'7000','source':'the Weld setting org.jboss.weld.conversation.timeout'")
                    .doesNotContain("from-outside");
            assertThat(server.process().output(0)).contains("Graft ignores the environment variable GRAFT_PORT");
        }
    }

    @Test
    void withoutTheSettingTheJarDoesNothing() {
        Browser off = new Browser(SharedServer.get().deploy(war("off", "")));
        assertThat(off.get("do/buy?cents=5"))
                .isEqualTo(user.get("do/buy?cents=5"))
                .isEqualTo("6");
        assertThat(off.fetch("graft/").statusCode()).isEqualTo(404);
        assertThat(off.fetch("webjars/dagre/0.8.4/dist/dagre.min.js").statusCode())
                .isEqualTo(404);
        assertThat(off.get("do/jmx") + " " + off.get("do/traced")).isEqualTo("none false");
        SharedServer.get().undeploy("off");
    }

    @Test
    void aBeanIsDescribedWithItsLinks() {
        assertThat(api("beans/" + APP + "Card"))
                .contains(
                        "'scope':'ApplicationScoped'",
                        "'group':'application'",
                        "'usedBy':[{'point':'Cart.payment'",
                        "'decorators':[{'id':'Fee'",
                        "'method':'pay()','chain':[{'id':'dev.graft.it.app.Logged$Logging'");
        assertThat(api("beans/" + APP + "Cart")).contains("'resolved':[{'id':'Card'", "'point':'Shop.cart'");
        assertThat(api("unused")).contains("'id':'Forgotten'").doesNotContain("'id':'Cart'", "'id':'Ledger'");
        assertThat(api("observers")).contains("'label':'Ledger.note()','bean':'Ledger','type':'java.lang.String'");
        assertThat(api("overview"))
                .contains(
                        "'beans':" + user.get("do/jmx") + ",",
                        "'Defining beans':",
                        "'name':'graft.dev','value':'true'");
    }

    @Test
    void whyIsAnsweredForClassesAndForInjection() {
        assertThat(api("why?class=Cash")).contains("'isBean':false", "has no bean defining annotation");
        assertThat(api("why?class=ShopApp.Card")).contains("'isBean':true", "@ApplicationScoped");
        assertThat(api("resolve?type=Payment"))
                .contains(
                        "'outcome':'resolved','winners':[{'id':'Card'",
                        "is an alternative that is not enabled",
                        "'label':'Cash'");
        assertThat(api("resolve?type=List%3CString%3E&qualifiers=@Named(%22codes%22)"))
                .contains("'winners':[{'id':'Ledger.codes'");
        assertThat(api("resolve?type=List%3CInteger%3E"))
                .contains("'outcome':'unsatisfied'", "has the type java.util.List<java.lang.String>");
        for (String bad : List.of(
                "resolve",
                "resolve?type=List%3C",
                "resolve?type=Nothing",
                "resolve?type=Payment&qualifiers=@Typo",
                "why?class=" + "x".repeat(501))) {
            assertThat(user.fetch("graft/api/" + bad).statusCode()).as(bad).isEqualTo(400);
        }
    }

    @Test
    void onlyTheCallersOwnSessionIsShownAndNeverItsId() {
        new Browser(shop).get("do/buy?cents=1&note=of-another");
        assertThat(api("session")).isEqualTo("{'beans':[],'conversations':[]}");
        assertThat(user.cookies()).isEmpty();
        user.get("do/buy?cents=1&note=mine");
        user.get("do/begin");
        String id = user.cookies().get("JSESSIONID");
        user.get("do/buy;jsessionid=" + id + "?cents=1&note=mine");
        assertThat(api("session")).contains("'note':'mine'", "'id':'wizard'", "PerConversation");
        assertThat(api("export")).doesNotContain("of-another", "hunter2", "a private", id.replaceFirst("\\..*", ""));
    }

    @Test
    void aRequestIsATreeOfCallsAndEvents() {
        user.get("do/buy?cents=1");
        assertThat(api("requests"))
                .containsSubsequence(
                        "'label':'GET /shop/do/buy'",
                        "'label':'Cart.buy()'",
                        "'steps':[{'kind':'call','label':'Card.pay()'",
                        "'steps':[{'kind':'event','label':'java.lang.String",
                        "'steps':[{'kind':'observer','label':'Ledger.note()'");
        assertThat(user.get("do/buy?cents=-1")).isEqualTo("IllegalArgumentException");
        assertThat(api("requests")).contains("'failure':'java.lang.IllegalArgumentException'");
    }

    @Test
    void theBuffersAreBounded() {
        for (int i = 0; i < 100; i++) {
            user.get("do/traced");
        }
        assertThat(user.get("do/many")).isEqualTo("600");
        assertThat(api("requests").split("'kind':'request'", -1)).hasSize(101);
        assertThat(api("requests")).contains("'dropped':100");
    }

    @Test
    void aFailedStartWritesItsReportAsAPage() throws IOException {
        String log = SharedServer.get()
                .deployBroken(war("broken", Wars.parameter("graft.dev", true))
                        .merge(
                                Sources.compile(
                                        "a.jar", "@Dependent public class Needy { @Inject Set<String> names; }"),
                                "WEB-INF/classes"));
        Matcher file = Pattern.compile("The report is also in (\\S+)").matcher(log);
        assertThat(file.find()).as(log).isTrue();
        assertThat(Path.of(URI.create(file.group(1))))
                .content(UTF_8)
                .contains("shop.Needy.names", "java.util.Set&lt;java.lang.String&gt;");
        Files.delete(Path.of(URI.create(file.group(1))));
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    @Slow
    void everyPageWorksInABrowser() {
        try (Chromium browser = new Chromium()) {
            browser.open(shop.resolve("do/buy?cents=1&note=%3Cimg%20src=x%3E"));
            browser.open(shop.resolve("graft/?token=" + token()));
            browser.awaitText("main", "Defining beans");
            browser.screenshot("console-overview");
            browser.find("main").sendKeys("/");
            browser.awaitText("h1", "Beans");
            browser.driver().switchTo().activeElement().sendKeys("card");
            Checks.eventually(() -> assertThat(browser.driver().getCurrentUrl()).endsWith("#/beans?q=card"));
            browser.driver().switchTo().activeElement().sendKeys(Keys.TAB);
            browser.driver().switchTo().activeElement().sendKeys(Keys.ENTER);
            browser.awaitText(".graph", "Cart");
            browser.screenshot("console-bean");
            browser.find("#theme").click();
            Map.of(
                            "why?type=Payment&class=Cash",
                            "alternative that is not enabled",
                            "unused",
                            "Forgotten",
                            "observers",
                            "note()",
                            "extensions",
                            "No jar lists",
                            "session",
                            "<img src=x>",
                            "requests",
                            "GET /shop/do/buy")
                    .forEach((page, text) -> {
                        browser.open(shop.resolve("graft/#/" + page));
                        browser.awaitText("main", text);
                        browser.screenshot("console-" + page.replaceFirst("\\?.*", ""));
                    });
            browser.open(shop.resolve("graft/#/requests?q=do/buy"));
            browser.awaitText("td a", "do/buy");
            browser.find("td a").click();
            browser.awaitText(".tree", "Ledger.note()");
            browser.screenshot("console-request");
            assertThat(browser.driver().manage().logs().get(LogType.BROWSER).getAll())
                    .noneMatch(entry -> entry.getMessage().contains("/graft/"));
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    @Slow
    void theGraphStaysSmallAmongTwoThousandBeans() {
        String beans = IntStream.range(0, 2000)
                .mapToObj(i -> "@ApplicationScoped public static class Bean" + i + " { @Inject Bean0 hub; @Inject Bean"
                        + i / 2 + " parent; }")
                .collect(joining());
        URI big = SharedServer.get()
                .deploy(war("big", Wars.parameter("graft.dev", true) + Wars.parameter("graft.dev.token", "big"))
                        .merge(Sources.compile("a.jar", "public class All { " + beans + " }"), "WEB-INF/classes"));
        try (Chromium browser = new Chromium()) {
            browser.open(big.resolve("graft/?token=big#/beans/shop.All$Bean0"));
            browser.awaitText(".graph", "1992 more");
            assertThat(browser.driver().findElements(org.openqa.selenium.By.cssSelector(".node")))
                    .hasSizeBetween(8, 40);
            browser.screenshot("console-big");
        } finally {
            SharedServer.get().undeploy("big");
        }
    }
}
