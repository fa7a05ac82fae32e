package dev.graft.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import jakarta.enterprise.inject.spi.Extension;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CornersIT {
    private static Browser user;
    private static List<String> atStart;

    @BeforeAll
    static void deploy() {
        user = new Browser(SharedServer.get()
                .deploy(Checks.war("corners", CornersApp.class)
                        .addAsWebInfResource(Wars.beansXml("all", ""), "beans.xml")
                        .addAsServiceProvider(Extension.class, CornersApp.Watcher.class)));
        atStart = Checks.journal(user);
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("corners");
    }

    @Test
    void withAnnotationsSeesTheConstructorOfASuperclass() {
        assertThat(atStart).contains("saw Parent", "saw Heir");
    }

    @Test
    void aConversationThatEndsWithItsSessionIsAnnouncedByItsId() {
        new Browser(user.base()).get("do/invalidate");
        Checks.eventually(() -> assertThat(Checks.journal(user)).containsOnlyOnce("ended last"));
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void aWrappedExpressionFactoryDestroysTheDependentsOfAnEvaluation() {
        assertThat(user.get("do/evaluate")).isEqualTo("PropertyNotFoundException");
        assertThat(String.join("\n", Checks.journal(user))).containsPattern("destroyed pen:\\w+\nevaluated");
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void anAsyncListenerHasSessionBeansWhenItIsTooLateForASession() {
        new Browser(user.base()).get("do/late");
        Checks.eventually(() -> assertThat(Checks.journal(user)).anyMatch(line -> line.startsWith("late session:")));
        Checks.assertDestroyedOnce(
                user, Checks.id(String.join(" ", Checks.journal(user)).replaceFirst(".*late ", ""), "session"));
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void aResourceOfAnotherTypeThanItsProducerFieldIsADefinitionError() {
        WebArchive war = Wars.withGraft("mistyped")
                .merge(
                        Sources.compile(
                                "a.jar",
                                "@Dependent public class Limits { @Produces @Resource(name = \"limit\") Double limit; }"),
                        "WEB-INF/classes")
                .setWebXML(
                        Wars.webXml(
                                "<env-entry><env-entry-name>limit</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value>ten</env-entry-value></env-entry>"));
        assertThat(SharedServer.get().deployBroken(war))
                .contains(
                        "shop.Limits.limit is a java.lang.Double, but limit is a java.lang.String",
                        "DefinitionException");
    }
}
