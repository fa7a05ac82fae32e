package dev.graft.it.security;

import static dev.graft.it.Checks.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.ejb.Enterprise;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Needs(Needs.Feature.AUTHENTICATION)
@Slow
class MechanismsIT {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String NOBODY = "[null] []";
    private static final String EVE = "[eve] [admin, member, undeclared]";
    private static final String BOB = "[bob] [member]";

    private static InMemoryDirectoryServer directory;
    private static Server server;
    private static URI club;

    private final Browser user = new Browser(club);

    @BeforeAll
    static void start() throws Exception {
        InMemoryDirectoryServerConfig ldap = new InMemoryDirectoryServerConfig("dc=club");
        ldap.setListenerConfigs(
                InMemoryListenerConfig.createLDAPConfig("ldap", InetAddress.getLoopbackAddress(), 0, null));
        ldap.setSchema(null);
        directory = new InMemoryDirectoryServer(ldap);
        directory.add("dn: dc=club", "objectClass: domain");
        directory.add("dn: ou=people,dc=club", "objectClass: organizationalUnit");
        directory.add("dn: ou=groups,dc=club", "objectClass: organizationalUnit");
        directory.add("dn: uid=lena,ou=people,dc=club", "objectClass: person", "uid: lena", "userPassword: secret");
        directory.add(
                "dn: cn=member,ou=groups,dc=club",
                "objectClass: groupOfNames",
                "cn: member",
                "member: uid=lena,ou=people,dc=club");
        directory.startListening();

        server = Secured.server();
        if (server instanceof TomcatServer tomcat) {
            tomcat.edit(
                    "server.xml",
                    "</Host>",
                    "<Valve className=\"org.apache.catalina.authenticator.SingleSignOn\"/></Host>");
        }
        server.start();
        WebArchive war = Secured.war(
                        "club", Wars.parameter("directory", "ldap://127.0.0.1:" + directory.getListenPort()))
                .addClass(ClubApp.class)
                .addAsWebResource(Wars.text("the minutes"), "minutes.txt");
        club = server.deploy(AddonJars.add(Enterprise.with(war, PersistenceJars.H2), "concurrency"));
    }

    @AfterAll
    static void stop() {
        server.close();
        directory.close();
    }

    private static Browser as(String name) {
        return new Browser(club).as(name, "secret");
    }

    private static int status(Browser browser, String path) {
        return browser.fetch(path).statusCode();
    }

    private String logInByForm(String name, String password) {
        assertThat(user.get("form/who")).isEqualTo("please log in");
        return Secured.location(
                user.post("form/j_security_check", FORM, "j_username=" + name + "&j_password=" + password));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bob", "dora", "lena", "otto"})
    void eachStoreLetsItsUserInWithTheRightPasswordAlone(String name) {
        assertThat(as(name).get("basic/who")).isEqualTo("[" + name + "] [member]");
        assertThat(status(user.as(name, "wrong"), "basic/who")).isEqualTo(401);
        assertThat(status(as(name), "basic/admin")).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"basic/who", "minutes.txt", "basic/filtered"})
    void aServletAFileAndTheFirstFilterAreReachedOnlyWithTheRole(String path) {
        HttpResponse<String> challenge = user.fetch(path);

        assertThat(challenge.statusCode()).isEqualTo(401);
        assertThat(challenge.headers().firstValue("WWW-Authenticate")).hasValue("Basic realm=\"club\"");
        assertThat(status(as("guest"), path)).isEqualTo(403);
        assertThat(status(as("bob"), path)).isEqualTo(200);
    }

    @Test
    void soIsAWebSocket() throws Exception {
        assertThat(handshake("X-Nobody: 1")).contains(" 401");
        assertThat(handshake(
                        "Authorization: Basic " + Base64.getEncoder().encodeToString("bob:secret".getBytes(UTF_8))))
                .contains(" 101");
        eventually(() -> assertThat(Checks.journal(user)).containsOnlyOnce("socket of bob"));
    }

    private String handshake(String header) throws IOException {
        try (Socket socket = user.open(
                "GET",
                "basic/socket",
                header,
                "Connection: Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")) {
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    @Test
    void whatNobodyMaySeeStaysForbiddenAndAnOpenPageKnowsACallerWhoSaysSo() {
        assertThat(status(as("eve"), "basic/never")).isEqualTo(403);
        assertThat(as("eve").get("basic/admin")).isEqualTo(EVE);
        assertThat(as("eve").get("public/who")).isEqualTo(EVE);
        assertThat(user.get("public/who")).isEqualTo(NOBODY);
    }

    @Test
    void aFaultyHeaderIsAWrongPassword() {
        assertThat(status(user.as("eve", "secret:more"), "basic/who")).isEqualTo(401);
        assertThat(status(user.as("lena", ""), "basic/who")).isEqualTo(401);
        assertThat(status(user.header("Authorization", "Basic ???"), "basic/who"))
                .isEqualTo(401);
    }

    @Test
    void aBasicLoginRenewsTheSessionsIdOnceAndIsNotKeptInIt() {
        String cart = user.get("public/cart");
        Map<String, String> before = Map.copyOf(user.cookies());
        Browser bob = user.at(club).as("bob", "secret");
        assertThat(bob.get("basic/cart")).isEqualTo(cart);
        Map<String, String> after = Map.copyOf(user.cookies());
        bob.get("basic/cart");

        assertThat(user.cookies()).isEqualTo(after).isNotEqualTo(before);
        assertThat(user.get("public/who")).isEqualTo(NOBODY);
        assertThat(status(user, "basic/who")).isEqualTo(401);
    }

    @Test
    void aSessionThatBeginsAfterABasicLoginKeepsItsId() {
        String cart = user.as("bob", "secret").get("basic/cart");
        Map<String, String> first = Map.copyOf(user.cookies());

        assertThat(user.get("basic/cart")).isEqualTo(cart);
        assertThat(user.cookies()).isEqualTo(first);
    }

    @Test
    void aHandlerCanLogTheCallerOut() {
        logInByForm("eve", "secret");
        assertThat(user.get("form/who")).isEqualTo(EVE);

        assertThat(user.get("form/who?expel")).isEqualTo("please log in");
        assertThat(user.get("form/who")).isEqualTo("please log in");
    }

    @Test
    void theServersRealmLetsNobodyInBesideTheMechanism() {
        assertThat(user.get("public/realm")).isEqualTo("ServletException");
    }

    @Test
    void theRequestsLoginAsksTheIdentityStoresAndLastsWithAForm() {
        String cart = user.get("public/cart");
        Map<String, String> before = Map.copyOf(user.cookies());

        assertThat(user.postForm("public/enter", "name=eve&password=wrong")).isEqualTo("ServletException");
        assertThat(user.postForm("public/enter", "name=lena&password=")).isEqualTo("ServletException");
        assertThat(user.postForm("public/enter", "name=eve&password=secret")).isEqualTo(EVE);
        assertThat(user.cookies()).as("the session's id").isNotEqualTo(before);
        assertThat(user.get("form/cart")).isEqualTo(cart);
        assertThat(user.get("form/who")).isEqualTo(EVE);
        assertThat(user.postForm("form/enter", "name=bob&password=secret"))
                .as("a second login")
                .isEqualTo("ServletException");
        assertThat(user.get("form/logout")).isEqualTo(NOBODY);
        assertThat(user.get("form/who")).isEqualTo("please log in");
        assertThat(new Browser(club).get("public/later?to=enter&name=bob&password=secret"))
                .isEqualTo(BOB);
    }

    @Test
    void aPostToAGuardedPageGetsTheLoginPage() {
        assertThat(user.postForm("form/write", "text=hello")).isEqualTo("please log in");
    }

    @Test
    void aMappedRoleBelongsToItsGroupsAlone() {
        URI mapped = server.deploy(Secured.war(
                "mapped", Wars.parameter("graft.security.roleMapping", "admin=member; member=staff"), Secured.BASIC));
        try {
            Browser eve = new Browser(mapped).as("eve", "other");

            assertThat(eve.get("basic/admin")).isEqualTo("[eve] [admin]");
            assertThat(status(eve, "basic/who")).isEqualTo(403);
            assertThat(eve.get("public/may?method=GET&path=/basic/admin")).isEqualTo("true");
        } finally {
            server.undeploy("mapped");
        }
    }

    @Test
    void anAsyncDispatchKeepsTheCallerWithoutAskingAgainAndCanLogIn() {
        assertThat(new Browser(club).header("X-Token", "bob").get("token/later?to=who"))
                .isEqualTo(BOB);
        assertThat(user.get("custom/later?to=login&new&name=bob&password=secret"))
                .isEqualTo("SUCCESS " + BOB);
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void aReloadKeepsTheMechanism() {
        Browser eve = new Browser(server.deploy(Secured.war("reloaded", "", Secured.BASIC))).as("eve", "other");
        eve.get("basic/who");

        assertThat(((TomcatServer) server).manage("reload?path=/reloaded")).startsWith("OK");
        assertThat(eve.get("basic/who")).isEqualTo("[eve] [member]");
        assertThat(status(new Browser(eve.base()), "basic/who")).isEqualTo(401);
        server.undeploy("reloaded");
    }

    @Test
    void aFormsLoginLastsUntilTheLogoutAndTheIdFromBeforeItIsWorthless() {
        user.get("form/who");
        Browser thief = new Browser(club);
        thief.cookies().putAll(user.cookies());

        assertThat(logInByForm("eve", "secret")).endsWith("/club/form/who");
        assertThat(thief.get("form/who")).isEqualTo("please log in");
        assertThat(user.get("form/who")).isEqualTo(EVE);
        assertThat(user.get("form/admin")).isEqualTo(EVE);
        assertThat(user.get("form/logout")).isEqualTo(NOBODY);
        assertThat(user.get("form/who")).isEqualTo("please log in");
    }

    @Test
    void aWrongPasswordInTheFormLeadsToTheErrorPageAndAMissingRoleToARefusal() {
        assertThat(logInByForm("eve", "wrong")).endsWith("/wrong.html");
        logInByForm("guest", "secret");

        assertThat(status(user, "form/who")).isEqualTo(403);
    }

    @Test
    void aPostThatTheLoginHasPutOffIsReplayedOnlyForThoseWhoMayPost() {
        assertThat(replayAs("eve").body()).isEqualTo("POST hello " + EVE);
        assertThat(replayAs("bob").statusCode()).isEqualTo(403);
    }

    private static HttpResponse<String> replayAs(String name) {
        Browser browser = new Browser(club);
        browser.post("form/write", FORM, "text=hello");
        return browser.fetch(Secured.location(
                browser.post("form/j_security_check", FORM, "j_username=" + name + "&j_password=secret")));
    }

    @Test
    void aCustomFormGoesOnToThePageThatWasAskedFor() {
        assertThat(Secured.location(user.fetch("custom/who"))).endsWith("/login.html");
        assertThat(user.postForm("custom/login", "name=bob&password=wrong")).isEqualTo("SEND_FAILURE " + NOBODY);

        assertThat(user.get(Secured.location(user.post("custom/login", FORM, "name=bob&password=secret"))))
                .isEqualTo(BOB);
        assertThat(user.get("custom/who")).isEqualTo(BOB);
    }

    @Test
    void aLoginThatTheUserBeginsCountsInTheSameRequestAndTheNext() {
        assertThat(user.postForm("custom/login", "new&name=otto&password=secret"))
                .isEqualTo("SUCCESS [otto] [member]");
        assertThat(user.get("custom/types")).isEqualTo("[Member]");
        assertThat(user.get("custom/logout")).isEqualTo(NOBODY);
        assertThat(user.postForm("custom/login", "new&name=guest&password=secret"))
                .isEqualTo("SUCCESS [guest] []");
    }

    @Test
    void rememberMeWorksWithoutASessionUntilTheLogout() {
        assertThat(user.at(club).header("X-Token", "otto").get("token/types")).isEqualTo("[Badge, Member]");
        Browser later = new Browser(club);
        later.cookies().putAll(user.cookies());

        assertThat(user.cookies()).containsOnlyKeys("JREMEMBERMEID");
        assertThat(user.get("token/who")).isEqualTo("[otto] [member]");
        assertThat(user.get("token/logout")).isEqualTo(NOBODY);
        assertThat(status(later, "token/who")).isEqualTo(401);
    }

    @Test
    void aMechanismThatRefusesSilentlyOrFailsLetsNobodyIn() {
        assertThat(status(user.header("X-Token", "mallory"), "token/who")).isEqualTo(401);
        assertThat(status(user.header("X-Token", "fail"), "token/who")).isEqualTo(500);
    }

    /** The redirect after a form's login is where a server may leave the caller on the thread. */
    @Test
    void theNextRequestsOnTheSameThreadsHaveNothingOfAnEarlierCaller() {
        for (int round = 0; round < 30; round++) {
            user.cookies().clear();
            logInByForm("eve", "secret");
            assertThat(new Browser(club).get("public/who")).isEqualTo(NOBODY);
            assertThat(as("guest").get("public/who")).isEqualTo("[guest] []");
        }
    }

    @Test
    void sessionBeansAndTasksAgreeWithTheRequest() {
        assertThat(as("eve").get("basic/beans/vault")).isEqualTo("eve eve eve");
        assertThat(as("eve").get("basic/beans/task")).isEqualTo("eve true eve eve eve");
        assertThat(as("bob").get("basic/beans/task")).isEqualTo("bob false EJBAccessException");
        assertThat(user.get("public/beans/vault")).isEqualTo("EJBAccessException");
    }

    @Test
    void theContextKnowsTheDeclaredRolesAndWhatTheServerWouldAllow() {
        assertThat(as("eve").get("public/declared")).isEqualTo("[admin, auditor, member]");
        assertThat(user.get("public/declared")).isEqualTo("[]");
        for (Browser each : List.of(user, as("guest"), as("bob"), as("eve"))) {
            for (String path : List.of("basic/who", "basic/admin", "basic/never", "minutes.txt", "public/who")) {
                assertThat(each.get("public/may?method=GET&path=/" + path))
                        .as(path)
                        .isEqualTo(String.valueOf(status(each, path) == 200));
            }
        }
        assertThat(Stream.of("&method=POST", "&method=POST&method=GET", "")
                        .map(methods -> as("bob").get("public/may?path=/form/write" + methods)))
                .containsExactly("false", "true", "false");
    }

    @Test
    void twoApplicationsShareNeitherUsersNorLoginsNorTheirEnd() {
        URI other = server.deploy(
                Secured.war(
                        "other",
                        "",
                        Secured.BASIC.replace(
                                "@BasicAuthenticationMechanismDefinition",
                                "@FormAuthenticationMechanismDefinition(loginToContinue = @LoginToContinue(loginPage = \"/login.html\"))")));
        logInByForm("eve", "secret");
        user.get("form/who");

        assertThat(user.at(other).get("public/who")).isEqualTo(NOBODY);
        assertThat(user.cookies()).doesNotContainKey("JSESSIONIDSSO");
        Browser there = new Browser(other);
        there.get("form/who");
        assertThat(Secured.location(there.post("form/j_security_check", FORM, "j_username=eve&j_password=secret")))
                .endsWith("/login-error");
        assertThat(there.get(
                        Secured.location(there.post("form/j_security_check", FORM, "j_username=eve&j_password=other"))))
                .isEqualTo("[eve] [member]");
        assertThat(status(new Browser(club).as("eve", "other"), "basic/who")).isEqualTo(401);
        server.undeploy("other");
        assertThat(as("eve").get("basic/who")).isEqualTo(EVE);
    }

    @Test
    @Needs(Needs.Feature.EE11)
    void openIdConnectTakesOnlyATokenThatItsProviderHasSigned() throws Exception {
        try (OpenIdProvider provider = new OpenIdProvider()) {
            URI shop = server.deploy(provider.clientApplication());
            Browser olga = new Browser(shop);
            Browser forger = new Browser(shop);

            String back = provider.logIn(Secured.location(olga.fetch("basic/who")), true);
            assertThat(olga.get(Secured.location(olga.fetch(back)))).isEqualTo("[olga] [member]");
            assertThat(olga.get("public/who")).isEqualTo("[olga] [member]");
            assertThat(status(olga, "basic/admin")).isEqualTo(403);
            forger.fetch(
                    Secured.location(forger.fetch(provider.logIn(Secured.location(forger.fetch("basic/who")), false))));
            assertThat(forger.get("public/who")).isEqualTo(NOBODY);
        } finally {
            server.undeploy("openid");
        }
    }
}
