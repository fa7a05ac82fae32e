package dev.graft.it.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** What stops the start, and how it is reported. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
class BadBeansIT {
    private static String report(WebArchive war, String... sources) {
        String log = Checks.withoutFalseLeak(SharedServer.get().deployBroken(Enterprise.withSources(war, sources)));
        assertThat(log).doesNotContain("memory leak");
        return log.replaceAll("\\s+", " ");
    }

    private static WebArchive withXml(String content) {
        return Enterprise.war("bad")
                .addAsWebInfResource(Wars.text("<ejb-jar>\n" + content + "</ejb-jar>"), "ejb-jar.xml");
    }

    @Test
    void oneReportHasAllProblemsWithTheirRemedies() {
        assertThat(report(
                        Enterprise.war("bad"),
                        "public interface Pay {}",
                        "@Stateless public class Card implements Pay {}",
                        "@Stateless public class Cash implements Pay { @EJB(lookup = \"java:module/Nobody\") Pay other; @Asynchronous public void fine() {} }",
                        "@RequestScoped public class Till { @EJB Pay pay; @EJB Card card; }",
                        "@WebServlet(\"/\") public class Page extends HttpServlet { @EJB Runnable job; }",
                        "@Singleton @DependsOn(\"Egg\") public class Hen { @Schedule(hour = \"25\") void lay() {} }",
                        "@Singleton @DependsOn(\"Hen\") public class Egg { @Asynchronous public int hatch() { return 1; } }",
                        "@MessageDriven public class Inbox {}"))
                .contains("Several session beans are a shop.Pay: shop.Card, shop.Cash.", "@EJB(beanName = \"Card\")")
                .contains("shop.Card is no view of shop.Card", "Use shop.Pay, or give the bean @LocalBean")
                .contains("shop.Page.job", "No session bean is a java.lang.Runnable")
                .contains("Nothing has the name \"java:module/Nobody\"")
                .contains("forms a cycle: Egg -> Hen -> Egg")
                .contains("The schedule of shop.Hen.lay()", "Its hour cannot be \"25\"", "Use numbers from 0 to 23")
                .contains("shop.Egg.hatch()", "Return void or a java.util.concurrent.Future")
                .contains("shop.Inbox", "Graft has no message-driven beans");
    }

    @Test
    void anElementThatWouldHaveNoEffectIsNamed() {
        assertThat(report(withXml("""
                        <enterprise-beans><entity/>
                        <session><ejb-name>Till</ejb-name><local-home>a.B</local-home><transacton-type>Bean</transacton-type></session>
                        </enterprise-beans>"""), "@Stateless public class Till {}"))
                .contains(
                        "WEB-INF/ejb-jar.xml, line 2",
                        "does not honour <entity>",
                        "does not honour <local-home> in <session>",
                        "The nearest is <transaction-type>");
    }

    @Test
    void withoutTheAddOnTheMessagesNameIt() {
        assertThat(report(
                        Checks.war("bad"),
                        "@Stateless @Dependent public class Till {}",
                        "@RequestScoped public class Shop { @EJB Till till; }"))
                .contains("mean nothing. Add dev.graft:graft-ejb", "Add dev.graft:graft-ejb, or use @Inject");
    }
}
