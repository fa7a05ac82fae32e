package dev.graft.it.context;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.OnFelix;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Wars;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnFelix
@OnEveryServer
@AlsoWithoutShortcuts
class ContextsIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("contexts", ContextApp.class)
                .setWebXML(Wars.webXml("<error-page><location>/do/errorPage</location></error-page>"));
    }

    private void assertAllSaw(String ids, String... places) {
        assertDestroyedOnce(Checks.id(ids, "request") + " " + Checks.id(ids, "conversation"));
        assertThat(journal().stream().filter(line -> line.contains(" saw ")).distinct())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(places)
                        .map(place -> place + " saw " + ids)
                        .toList());
    }

    @Test
    void listenersFiltersForwardsAndIncludesSeeTheSameInstances() {
        assertAllSaw(
                user.header("Watch", "on").get("do/forward"),
                "requestInitialized",
                "filter",
                "servlet",
                "forward",
                "requestDestroyed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fail", "failWithAnError", "refuse"})
    @Needs(Needs.Feature.WEB_XML)
    void anErrorPageSeesTheInstancesOfItsRequest(String action) {
        HttpResponse<String> response = user.header("Watch", "on").fetch("do/" + action);
        assertThat(response.statusCode()).isEqualTo(action.equals("refuse") ? 409 : 500);
        assertAllSaw(response.body(), "requestInitialized", "filter", "servlet", "requestDestroyed");
    }

    @Test
    void eachRequestAndEachUserHasItsOwnInstances() {
        String first = user.get("do/ids");
        String second = user.get("do/ids");
        assertThat(second)
                .contains(Checks.id(first, "session"))
                .doesNotContain(Checks.id(first, "request"), Checks.id(first, "conversation"));
        assertThat(anotherUser().get("do/ids")).doesNotContain(Checks.id(first, "session"));
    }

    @Test
    void requestAndConversationEventsCarryTheRequest() {
        String ids = user.header("Events", "e").get("do/withoutSession");
        awaitJournal("@Destroyed request e");
        assertThat(journal().stream().filter(line -> !line.startsWith("created")))
                .containsExactly(
                        "@Initialized request e",
                        "@Initialized conversation e",
                        "@BeforeDestroyed conversation e",
                        "destroyed " + Checks.id(ids, "conversation"),
                        "@Destroyed conversation e",
                        "@BeforeDestroyed request with " + Checks.id(ids, "request"),
                        "destroyed " + Checks.id(ids, "request"),
                        "@Destroyed request e");
    }

    @Test
    void anInitializedObserverThatThrowsFailsTheRequest() {
        assertThat(user.header("Fail", "observer").fetch("do/session").statusCode())
                .isEqualTo(500);
    }

    @Test
    void sessionEventsCarryTheSession() {
        String bean = Checks.id(user.get("do/ids"), "session");
        String id = user.get("do/session");
        user.get("do/invalidate");
        awaitJournal("@Destroyed session " + id);
        assertThat(journal().stream().filter(line -> line.endsWith(id) || line.endsWith(bean)))
                .containsExactly(
                        "@Initialized session " + id,
                        "created " + bean,
                        "@BeforeDestroyed session " + id,
                        "destroyed " + bean,
                        "@Destroyed session " + id);
    }

    @Test
    void noSessionIsCreatedUntilABeanNeedsOne() {
        user.get("do/withoutSession");
        assertThat(user.cookies()).isEmpty();
        user.get("do/ids");
        assertThat(user.cookies()).containsKey("JSESSIONID");
    }

    @Test
    void aListenerOfTheNewSessionCanUseItsBeans() {
        String bean = Checks.id(user.header("Eager", "on").get("do/ids"), "session");
        assertThat(journal()).containsOnlyOnce("sessionCreated saw " + bean);
        assertThat(user.get("do/ids")).contains(bean);
    }

    @Test
    void parallelFirstUsesGetOneInstance() {
        user.get("do/session");
        List<CompletableFuture<HttpResponse<String>>> requests =
                Stream.generate(() -> user.fetchLater("do/slow")).limit(8).toList();
        eventually(() ->
                assertThat(journal()).filteredOn("asking for slow"::equals).hasSize(8));
        anotherUser().get("open?creation");
        assertThat(requests.stream().map(request -> Browser.ok(request.join())).distinct())
                .hasSize(1);
        assertThat(journal()).containsOnlyOnce("waiting at creation");
    }

    @Test
    void changingTheSessionIdKeepsTheBeans() {
        String bean = Checks.id(user.get("do/ids"), "session");
        String cookie = user.cookies().get("JSESSIONID");
        assertThat(user.get("do/changeId")).isEqualTo(bean);
        assertThat(user.cookies().get("JSESSIONID")).isNotEqualTo(cookie);
        assertThat(user.get("do/ids")).contains(bean);
    }

    @Test
    void afterInvalidationTheBeansLastToTheEndOfTheRequest() {
        String bean = Checks.id(user.get("do/ids"), "session");
        assertThat(user.get("do/invalidate")).isEqualTo(bean);
        assertDestroyedOnce(bean);
        assertThat(journal()).containsSubsequence("invalidated", "destroyed " + bean);
        assertThat(Checks.id(user.get("do/ids"), "session")).isNotEqualTo(bean);
    }

    @Test
    void afterInvalidatingASessionWithoutBeansTheNextSessionGetsThem() {
        user.get("do/session");
        String bean = user.get("do/login");
        assertThat(user.get("do/ids")).contains(bean);
    }

    @Test
    void aBeanCanReachItselfWhileItIsCreated() {
        assertThat(user.get("do/circular")).isEqualTo("true");
    }

    @Test
    void aDestroyedInstanceIsReplacedAtOnce() {
        String both = user.get("do/destroyOne");
        assertThat(both.split(" ", -1)).doesNotHaveDuplicates();
        assertDestroyedOnce(both);
    }

    @ParameterizedTest
    @ValueSource(strings = {"requestInitialized", "filter", "requestDestroyed"})
    void aPooledThreadCarriesNothingOverWhateverIsThrown(String place) {
        Set<String> seen = new HashSet<>();
        // More rounds than Tomcat has idle threads, so that each thread serves a failure and then another user.
        for (int round = 0; round < 12; round++) {
            CompletableFuture<?> failing =
                    anotherUser().header("Watch", "on").header("Fail", place).fetchLater("do/ids");
            failing.handle((response, brokenConnection) -> "done").join();
            assertThat(anotherUser().get("do/ids").split(" ", -1)).allMatch(seen::add);
        }
        eventually(() -> {
            List<String> journal = journal();
            assertThat(journal.stream().filter(line -> line.startsWith("created request")))
                    .hasSize(24)
                    .allMatch(line -> Collections.frequency(journal, line.replace("created", "destroyed")) == 1);
        });
    }
}
