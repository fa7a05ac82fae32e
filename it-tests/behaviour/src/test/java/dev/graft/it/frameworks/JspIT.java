package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.app.Journal;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.JSP_AND_JNDI)
@OnEveryServer
class JspIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("jsp", JspApp.class)
                .addAsLibraries(Wars.files(Project.libraries(
                        "org.glassfish.web:jakarta.servlet.jsp.jstl:3.0.1",
                        "jakarta.servlet.jsp.jstl:jakarta.servlet.jsp.jstl-api:3.0.2")))
                .addAsWebInfResource(Wars.text("""
                        <taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0">
                          <tlib-version>1.0</tlib-version><short-name>t</short-name><uri>urn:test</uri>
                          <tag><name>who</name><tag-class>%s</tag-class><body-content>empty</body-content></tag>
                        </taglib>""".formatted(JspApp.Who.class.getName())), "test.tld")
                .addAsWebResource(Wars.text("<%@ taglib prefix='t' uri='urn:test' %><t:who/>"), "tag.jsp")
                .addAsWebResource(
                        Wars.text(
                                "<%@ taglib prefix='c' uri='jakarta.tags.core' %><c:forEach var='name' items='${helper.names()}'><c:out value='${name}'/>,</c:forEach>"),
                        "jstl.jsp")
                .addAsWebResource(
                        Wars.text("${helper.id() += ' ' += helper.id()} <% " + Journal.class.getName()
                                + ".note(\"between\"); %>${helper.id()}"),
                        "dependent.jsp");
    }

    @Test
    void jstlSeesBeans() {
        assertThat(user.get("jstl.jsp")).isEqualTo("&lt;ada&gt;,bob,");
    }

    @Test
    void aTagHandlerIsInjectedAndItsDependentsAreDestroyed() {
        String first = user.get("tag.jsp");
        assertThat(user.get("tag.jsp")).contains(Checks.id(first, "session"));
        assertDestroyedOnce(Checks.id(first, "tool"));
    }

    @Test
    void aTagHandlerIsCheckedAtTheStart() {
        WebArchive war = Wars.withGraft("broken")
                .merge(
                        Sources.compile(
                                "a.jar",
                                "public class Needy extends jakarta.servlet.jsp.tagext.SimpleTagSupport { @Inject Runnable missing; }"),
                        "WEB-INF/classes");
        assertThat(SharedServer.get().deployBroken(war)).contains("Where: shop.Needy.missing");
    }

    @Test
    void aDependentBeanLivesForOneExpression() {
        String[] ids = user.get("dependent.jsp").split(" ", -1);
        assertThat(ids[1]).isEqualTo(ids[0]).isNotEqualTo(ids[2]);
        assertThat(journal()).containsSubsequence("destroyed " + ids[0], "between", "destroyed " + ids[2]);
    }
}
