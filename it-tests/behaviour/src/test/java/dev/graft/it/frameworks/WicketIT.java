package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.net.http.HttpResponse;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.EE11)
class WicketIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("wicket", WicketApp.class)
                .addAsResource(
                        Wars.text(
                                "<html><body><p wicket:id='ids'></p> <a wicket:id='begin'>begin</a> <a wicket:id='again'>again</a> <a wicket:id='end'>end</a></body></html>"),
                        WicketApp.Home.class.getName().replace('.', '/') + ".html")
                .addAsLibraries(Wars.files(
                        Project.libraries("org.apache.wicket:wicket-cdi:10.11.0", "org.slf4j:slf4j-jdk14:2.0.17")))
                .setWebXML(Wars.webXml(Wars.parameter("configuration", "deployment")
                        + """
                        <filter><filter-name>wicket</filter-name><filter-class>org.apache.wicket.protocol.http.WicketFilter</filter-class>
                        <init-param><param-name>applicationClassName</param-name><param-value>%s</param-value></init-param></filter>
                        """.formatted(WicketApp.class.getName())
                        + Wars.filterMapping("wicket", "/*")));
    }

    private HttpResponse<String> follow(String path) {
        HttpResponse<String> response = user.fetch(path);
        return response.headers().firstValue("Location").map(this::follow).orElse(response);
    }

    private static String link(String page, String name) {
        return new FacesPage(null, page).find("href=\"([^\"]*)\"[^>]*>" + name);
    }

    private static String conversation(String page) {
        return new FacesPage(null, page).id("conversation");
    }

    @Test
    void aConversationGoesOverLinksAndAPageOpensAfterItsEnd() {
        String first = Browser.ok(follow("home"));
        assertThat(first).containsPattern("request:\\w+ session:\\w+ conversation:\\w+");
        String begun = Browser.ok(follow(link(first, "begin")));
        String again = Browser.ok(follow(link(begun, "again")));
        assertThat(conversation(again)).isEqualTo(conversation(begun));

        Browser.ok(follow(link(again, "end")));
        assertDestroyedOnce(conversation(begun));
        assertThat(link(again, "again")).contains("cid=");
        HttpResponse<String> stale = follow(link(again, "again"));
        assertThat(conversation(Browser.ok(stale))).isNotEqualTo(conversation(begun));
        assertThat(journal())
                .filteredOn(line -> line.startsWith("handled"))
                .containsExactly("handled NonexistentConversationException");
    }
}
