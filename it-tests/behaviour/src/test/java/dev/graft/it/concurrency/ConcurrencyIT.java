package dev.graft.it.concurrency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.Programs;
import dev.graft.it.Slow;
import dev.graft.it.harness.AddonJars;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application has no graft-persistence. What needs no server is tested in the add-on's own module. */
class ConcurrencyIT extends DeployedTest {
    private static final String OF_ADA = "true java:app/concurrent/One ada ContextNotActiveException";
    private static final String OF_NOBODY = OF_ADA.replace("ada", "null");

    @Deployment(testable = false)
    static WebArchive war() {
        return AddonJars.add(Checks.war("tasks", TasksApp.class), "concurrency")
                .setWebXML(Wars.webXml(Wars.constraint("/do/*", "member", "GET") + """
                        <login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>
                        <security-role><role-name>member</role-name></security-role>
                        <managed-executor><name>java:app/concurrent/One</name><max-async>1</max-async></managed-executor>"""));
    }

    private String anonymously(String path) {
        return anotherUser().postForm(path, "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"servlet", "inject", "resource", "jndi"})
    void aTaskHasTheLoaderTheNamesAndTheCallerAndNoneOfTheRequestsBeans(String way) {
        assertThat(user.as("ada", "ada").get("do/" + way).lines())
                .containsExactly(OF_ADA, OF_ADA, OF_ADA, way.equals("jndi") ? OF_ADA : OF_NOBODY);
    }

    @Test
    void soHasAnAsynchronousMethod() {
        assertThat(user.as("ada", "ada").get("do/method")).isEqualTo(OF_ADA);
    }

    @Test
    void theNextTaskOnTheSameThreadHasItsOwnCaller() {
        assertThat(user.as("ada", "ada").get("do/single")).isEqualTo("graft-One-1 " + OF_ADA);
        assertThat(anonymously("do/single")).isEqualTo("graft-One-1 " + OF_NOBODY);
    }

    @Test
    void capturedContextsPassTheRequestsBeans() {
        List<String> lines = user.as("ada", "ada").get("do/captured").lines().toList();

        assertThat(lines.get(1)).isEqualTo(lines.get(0)).contains("ada request:");
    }

    @Test
    void aStageSeesNeitherTheCallerNorTheBeansOfTheRequestThatCompletesItsFuture() {
        anonymously("do/addStage");

        List<String> lines = user.as("ada", "ada").get("do/complete").lines().toList();

        assertThat(lines.get(0)).isEqualTo(OF_NOBODY);
        assertThat(lines.get(1)).contains("ada request:");
    }

    @Test
    void virtualThreadsArePlatformThreadsOnJava17() {
        assertThat(user.as("ada", "ada").get("do/virtual").lines())
                .hasSize(3)
                .containsOnly((Runtime.version().feature() >= 21) + " " + OF_ADA);
    }

    @Test
    @Slow
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void onJava25TheyAreVirtual() {
        try (Server server = ServerKind.current().create()) {
            server.java().set(0, Programs.requireJava("JAVA25_HOME").toString());
            Browser ada = new Browser(server.start().deploy(war())).as("ada", "ada");

            assertThat(ada.get("do/virtual").lines()).hasSize(3).containsOnly("true " + OF_ADA);
            server.undeploy("tasks");
            assertThat(server.process().output(0)).doesNotContain("still at work");
        }
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void faultyDefinitionsAreReportedTogether() {
        assertThat(broken("""
                @ContextServiceDefinition(name = "java:app/a", propagated = "Tenant")
                @ContextServiceDefinition(name = "java:app/b", unchanged = "Transaction")
                @ContextServiceDefinition(name = "java:app/c", propagated = "Transaction", cleared = {})
                class Wrong {}"""))
                .contains(
                        "java:app/a of shop.Wrong",
                        "Nothing provides its context type \"Tenant\"",
                        "Transaction is both cleared and unchanged",
                        "cannot be on two threads");
        assertThat(broken("""
                @ManagedExecutorDefinition(name = "java:app/a", maxAsync = 0)
                @ManagedExecutorDefinition(name = "java:app/b", context = "java:app/none")
                @ManagedThreadFactoryDefinition(name = "java:app/c", priority = 11)
                class Wrong {}"""))
                .contains("Its max-async is \"0\"", "java:app/none is no ContextService", "from 1 to 10");
        assertThat(
                        broken(
                                "@Dependent class Wrong { @Resource(lookup = \"java:app/none\") ManagedExecutorService executor; }"))
                .contains("shop.Wrong.executor", "no ManagedExecutorService has that name");
    }

    private static String broken(String source) {
        return SharedServer.get()
                .deployBroken(AddonJars.add(Wars.withGraft("wrong"), "concurrency")
                        .merge(
                                Sources.compile("wrong.jar", "import jakarta.enterprise.concurrent.*;" + source),
                                "WEB-INF/classes"));
    }
}
