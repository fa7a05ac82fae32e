package dev.graft.it.component;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@OnEveryServer
class ComponentsIT {
    private static final boolean FULL_SERVER = ServerKind.current() != ServerKind.UNDERTOW;
    private static List<String> atStart;
    private static List<String> whileRunning;
    private static List<String> all;
    private static List<String> warnings;
    private static String given;

    @BeforeAll
    static void useEveryComponentAndStop() {
        String webXml = Wars.servlet(ComponentApp.DeclaredServlet.class, "/declared")
                + Wars.servlet(ComponentApp.Plain.class, "/plain")
                + Wars.filter(ComponentApp.DeclaredFilter.class, "/declared")
                + Wars.listener(ComponentApp.DeclaredListener.class)
                + """
                <env-entry>
                  <env-entry-name>greeting</env-entry-name>
                  <env-entry-type>java.lang.String</env-entry-type>
                  <env-entry-value>hello</env-entry-value>
                  <injection-target>
                    <injection-target-class>%s</injection-target-class>
                    <injection-target-name>target</injection-target-name>
                  </injection-target>
                </env-entry>""".formatted(ComponentApp.Plain.class.getName());
        String tld = """
                <taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0">
                  <tlib-version>1.0</tlib-version><short-name>t</short-name><uri>urn:test</uri>%s
                </taglib>""".formatted(Wars.listener(ComponentApp.TldListener.class));
        Server server = SharedServer.get();
        long mark = server.process().mark();
        Browser user = new Browser(server.deploy(Checks.war("components", ComponentApp.class, Injected.class)
                .setWebXML(Wars.webXml(webXml))
                .addAsWebInfResource(Wars.text(tld), "test.tld")));
        atStart = Checks.journal(server.process().output(mark));
        for (String path : List.of("declared", "annotated", "added")) {
            assertThat(user.get(path)).isEqualTo("served");
        }
        assertThat(user.get("plain")).startsWith("tool:");
        given = user.get("given");
        user.get("async");
        eventually(() -> assertThat(Checks.journal(user)).contains("done CreatedAsyncListener true"));
        whileRunning = Checks.journal(user);
        server.undeploy("components");
        all = Checks.journal(server.process().output(mark));
        warnings = Checks.warnings(server.process().output(mark));
    }

    static Stream<String> components() {
        return Stream.of(
                        "DeclaredServlet",
                        "AddedServlet",
                        "DeclaredFilter",
                        "AnnotatedFilter",
                        "AddedFilter",
                        "DeclaredListener",
                        "AnnotatedListener",
                        "AddedListener",
                        "TldListener",
                        "CreatedAsyncListener")
                .filter(name -> FULL_SERVER || !name.equals("TldListener"));
    }

    @ParameterizedTest
    @MethodSource("components")
    void isInjectedInEveryWayBeforeItsOnePostConstruct(String name) {
        assertThat(all.stream().filter(line -> line.startsWith("ready " + name)))
                .singleElement()
                .asString()
                .matches("ready " + name + (FULL_SERVER ? " hello" : " null") + "( tool:\\w+){3}");
    }

    @ParameterizedTest
    @MethodSource("components")
    void isIntercepted(String name) {
        assertThat(all)
                .containsOnlyOnce("intercepted the creation of " + name)
                .anyMatch(line ->
                        line.matches("intercepted " + name + "\\.(service|doFilter|requestInitialized|onComplete)"));
    }

    @ParameterizedTest
    @MethodSource("components")
    void isDestroyedOnceAndThenItsDependents(String name) {
        assertThat(all).containsOnlyOnce("done " + name + " true");
        String ready = all.stream()
                .filter(line -> line.startsWith("ready " + name))
                .findFirst()
                .orElseThrow();
        for (String tool : List.of(ready.split(" ", -1)).subList(3, 6)) {
            assertThat(all)
                    .containsOnlyOnce("destroyed " + tool)
                    .containsSubsequence("done " + name + " true", "destroyed " + tool);
        }
    }

    @Test
    void anAnnotatedServletIsConstructedAndIntercepted() {
        assertThat(all)
                .anyMatch(line -> line.startsWith("constructed AnnotatedServlet with tool:"))
                .contains("intercepted AnnotatedServlet.service");
    }

    @Test
    void aLazyServletStaysLazy() {
        assertThat(atStart).noneMatch(line -> line.contains("DeclaredServlet"));
    }

    @Test
    void aServletsOwnDestroyMethodStillHasItsDependents() {
        assertThat(all.stream().filter(line -> line.startsWith("destroy()")))
                .containsExactly("destroy() with tool", "destroy() with tool");
    }

    @Test
    void onlyTheAsyncListenerEndsWithARequest() {
        assertThat(whileRunning.stream().filter(line -> line.startsWith("done ")))
                .containsExactly("done CreatedAsyncListener true");
    }

    @Test
    void theInjectionTargetsOfWebXmlAreServed() {
        assertThat(all).containsOnlyOnce("Plain is ready with " + (FULL_SERVER ? "hello" : "null"));
    }

    @Test
    void componentsThatAreRegisteredAsObjectsAreInjected() {
        assertThat(given).matches("(application:\\w+) \\1 \\1");
    }

    @Test
    void nothingIsLoggedAsAWarning() {
        assertThat(warnings).isEmpty();
    }
}
