package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@Needs(Needs.Feature.EE11)
@ParameterizedClass
@ValueSource(strings = {"org.glassfish:jakarta.faces:4.1.4", "org.apache.myfaces.core:myfaces-impl:4.1.2"})
@Slow
class FacesIT {
    static final StringAsset WEB_XML = Wars.webXml("""
                        <servlet><servlet-name>faces</servlet-name><servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class><load-on-startup>1</load-on-startup></servlet>
                        <servlet-mapping><servlet-name>faces</servlet-name><url-pattern>*.xhtml</url-pattern></servlet-mapping>
                        """);

    private final String implementation;
    private final Browser user = new Browser(SharedServer.get().uri("faces"));

    FacesIT(String implementation) {
        this.implementation = implementation;
    }

    private static WebArchive withFaces(WebArchive war, String... libraries) {
        // Faces needs these, and Jetty has them only with its WebSocket module.
        return war.addAsLibraries(Wars.files(Project.libraries(
                        "jakarta.websocket:jakarta.websocket-api:2.2.0",
                        "jakarta.websocket:jakarta.websocket-client-api:2.2.0")))
                .addAsLibraries(Wars.files(Project.libraries(libraries)))
                .setWebXML(WEB_XML);
    }

    private static StringAsset page(String form) {
        return Wars.text(
                "<html xmlns:h='jakarta.faces.html' xmlns:f='jakarta.faces.core'><h:head/><h:body><h:form id='f'>"
                        + form + "</h:form></h:body></html>");
    }

    @BeforeParameterizedClassInvocation
    static void deploy(String implementation) {
        SharedServer.get()
                .deploy(withFaces(
                                Checks.war("faces", FacesApp.class, OmniFacesApp.class),
                                implementation,
                                "org.omnifaces:omnifaces:4.6.5",
                                "jakarta.validation:jakarta.validation-api:3.1.1")
                        .addAsWebResource(page("""
                        #{page.id()} #{talk.id()} at #{page.viewId()} <h:outputText id='out' value='text=#{page.text}'/>
                        <h:inputText id='text' value='#{page.text}'><f:converter converterId='stamp'/><f:validator validatorId='polite'/></h:inputText>
                        <h:messages/> <h:link id='link' outcome='index' value='link'/>
                        <h:commandButton id='save'/> <h:commandButton id='ajax'><f:ajax execute='@form' render='out'/></h:commandButton>
                        <h:commandButton id='begin' action='#{talk.begin}'/> <h:commandButton id='end' action='#{talk.end}'/>
                        <h:commandButton id='order' action='order'/>
                        """), "index.xhtml")
                        .addAsWebResource(page("twice=#{asked.twice()}"), "omni.xhtml")
                        .addAsWebResource(Wars.text(""), "order/order-flow.xml")
                        .addAsWebResource(
                                page("#{step.id()} <h:commandButton id='next' action='last'/>"), "order/order.xhtml")
                        .addAsWebResource(
                                page("last #{step.id()} <h:commandButton id='leave' action='order-return'/>"),
                                "order/last.xhtml")
                        .addAsWebResource(page("ordered"), "order-return.xhtml"));
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void undeploy() {
        SharedServer.get().undeploy("faces");
    }

    @Test
    void aViewBeanLastsForItsViewAndHasTheFacesContext() {
        FacesPage page = FacesPage.open(user, "index.xhtml");
        assertThat(page.html()).contains("at /index.xhtml");
        assertThat(page.press("save", "f:text=a").id("view")).isEqualTo(page.id("view"));
        assertThat(FacesPage.open(user, "index.xhtml").id("view")).isNotEqualTo(page.id("view"));
    }

    @Test
    void convertersAndValidatorsAreInjected() {
        FacesPage page = FacesPage.open(user, "index.xhtml");
        assertThat(page.press("save", "f:text=hello").html()).contains("text=hello by application:");
        assertThat(page.press("save", "f:text=rude").html()).contains("refused for session:");
    }

    @Test
    void ajaxReachesTheSameView() {
        FacesPage page = FacesPage.open(user, "index.xhtml");
        user.header("Faces-Request", "partial/ajax");
        assertThat(page.press(
                                "ajax",
                                "f:text=quick&jakarta.faces.partial.ajax=true&jakarta.faces.source=f:ajax&jakarta.faces.partial.execute=f&jakarta.faces.partial.render=f")
                        .html())
                .contains("<partial-response", "text=quick by", page.id("view"));
    }

    @Test
    void aConversationGoesOverRedirectsAndFormsButNotOverLinks() {
        FacesPage begun = FacesPage.open(user, "index.xhtml").press("begin", "");
        assertThat(begun.action()).containsPattern("cid=a(\\+|%20)b%26c%3D%C3%BC%2B%25($|&)");
        assertThat(begun.find("<a[^>]* href=\"([^\"]*)\"")).doesNotContain("cid");
        FacesPage next = begun.press("save", "f:text=a");
        assertThat(next.id("conversation")).isEqualTo(begun.id("conversation"));

        assertThat(next.press("end", "").action()).doesNotContain("cid");
        Checks.assertDestroyedOnce(user, begun.id("conversation"));
    }

    @Test
    void aFlowBeanLastsForItsFlow() {
        FacesPage first = FacesPage.open(user, "index.xhtml").press("order", "");
        FacesPage last = first.press("next", "");
        assertThat(last.html()).contains("last " + first.id("flow"));
        assertThat(last.press("leave", "").html()).contains("ordered");
        Checks.assertDestroyedOnce(user, first.id("flow"));
    }

    @Test
    void omniFacesInjectsParametersAndStartsEagerBeans() {
        assertThat(user.get("omni.xhtml?number=21")).contains("twice=42");
        assertThat(Checks.journal(user)).contains("eager application bean", "eager session bean");
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void facesInTheWarWorksWithGraftInTomcatsLib() throws IOException {
        try (Server server = ServerKind.current().create()) {
            Files.copy(Project.graftJar(), server.base().resolve("lib/graft-servlet.jar"));
            WebArchive war = withFaces(Checks.war("shared", FacesApp.class), implementation)
                    .addAsWebResource(page("<h:commandButton id='begin' action='#{talk.begin}'/>"), "index.xhtml");
            war.delete("WEB-INF/lib/graft-servlet.jar");
            assertThat(FacesPage.open(new Browser(server.start().deploy(war)), "index.xhtml")
                            .press("begin", "")
                            .action())
                    .contains("cid=");
        }
    }

    @Test
    void anApplicationWithoutBeansStarts() {
        URI bare = SharedServer.get()
                .deploy(withFaces(Wars.withGraft("bare"), implementation)
                        .addAsWebResource(page("at #{facesContext.viewRoot.viewId}"), "index.xhtml"));
        try {
            assertThat(new Browser(bare).get("index.xhtml")).contains("at /index.xhtml");
        } finally {
            SharedServer.get().undeploy("bare");
        }
    }
}
