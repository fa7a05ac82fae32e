package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.harness.*;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.*;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.*;

/** Libraries that work as they are, in applications whose beans.xml has {@code <trim/>}. */
@Needs(Needs.Feature.EE11)
@Exhaustive
class LibrariesIT {
    private static final String DELTASPIKE = "org.apache.deltaspike.";

    private final Browser user = new Browser(SharedServer.get().uri("libraries"));

    private static WebArchive war(String name, List<String> sources, String... coordinates) {
        List<Path> libraries = Project.libraries(coordinates);
        return Checks.war(name)
                .merge(Sources.compile(libraries, "sources.jar", sources.toArray(String[]::new)), "WEB-INF/classes")
                .addAsLibraries(Wars.files(libraries))
                .addAsWebInfResource(Wars.beansXml("all", "<trim/>"), "beans.xml");
    }

    @BeforeAll
    static void deploy() {
        SharedServer.get()
                .deploy(war(
                                "libraries",
                                LibrariesApp.SOURCES,
                                DELTASPIKE + "core:deltaspike-core-impl:2.0.1",
                                DELTASPIKE + "modules:deltaspike-data-module-impl:2.0.1",
                                DELTASPIKE + "cdictrl:deltaspike-cdictrl-weld:2.0.1",
                                "io.smallrye.config:smallrye-config:3.18.1",
                                "io.smallrye:smallrye-fault-tolerance:6.11.4",
                                "io.smallrye:smallrye-context-propagation:2.3.0",
                                "io.smallrye:smallrye-context-propagation-cdi:2.3.0",
                                "org.mybatis:mybatis-cdi:2.1.0",
                                "org.mybatis:mybatis:3.5.19",
                                PersistenceJars.HIBERNATE,
                                PersistenceJars.H2)
                        .addAsResource(
                                Wars.text("link=urn:example:shop\nMP_Fault_Tolerance_Metrics_Enabled=false"),
                                "META-INF/microprofile-config.properties")
                        .addAsResource(Wars.text("colour=green"), "META-INF/apache-deltaspike.properties")
                        .addAsResource(Wars.text(LibrariesApp.PERSISTENCE_XML), "META-INF/persistence.xml"));
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("libraries");
        SharedServer.get().undeploy("views");
    }

    @Test
    void deltaSpikeInjectsItsConfiguration() {
        assertThat(user.get("do/colour")).isEqualTo("green");
    }

    @Test
    void deltaSpikeDataImplementsARepository() {
        assertThat(user.get("do/repository")).isEqualTo("1");
    }

    @Test
    void deltaSpikeStartsContextsOnAnotherThread() {
        String ids = user.get("do/control");
        assertThat(Checks.id(ids, "request")).isNotEqualTo(ids.substring(ids.lastIndexOf(' ') + 1));
        Checks.assertDestroyedOnce(user, ids);
    }

    /** In an application of its own: Mojarra's flow context throws when Context Propagation asks if it is active. */
    @Test
    void primeFacesPostsBackToMojarrasViewAndToDeltaSpikesWindow() {
        Browser visitor = new Browser(SharedServer.get()
                .deploy(war(
                                "views",
                                LibrariesApp.VIEWS,
                                "org.glassfish:jakarta.faces:4.1.4",
                                "org.primefaces:primefaces:jar:jakarta:12.0.0",
                                "jakarta.websocket:jakarta.websocket-api:2.2.0",
                                "jakarta.websocket:jakarta.websocket-client-api:2.2.0",
                                DELTASPIKE + "core:deltaspike-core-impl:2.0.1",
                                DELTASPIKE + "modules:deltaspike-jsf-module-impl:2.0.1")
                        .setWebXML(FacesIT.WEB_XML)
                        .addAsWebResource(Wars.text("""
                        <html xmlns:h="jakarta.faces.html" xmlns:p="http://primefaces.org/ui"><h:head/><h:body><h:form id="f">
                        view #{ofView.next} window #{ofWindow.next} <p:commandButton id="again" ajax="false"/>
                        </h:form></h:body></html>"""), "index.xhtml")));
        String window =
                visitor.fetch("index.xhtml").headers().firstValue("Location").orElseThrow();
        FacesPage page = FacesPage.open(visitor, window);
        assertThat(page.html()).contains("view 1 window 1", "ui-button");
        assertThat(page.press("again", "").html()).contains("view 2 window 2");
        assertThat(visitor.get(window)).contains("view 1 window 3");
    }

    @Test
    void smallRyeConfigConvertsAValueForAServlet() {
        assertThat(user.get("do/link")).isEqualTo("example:shop");
    }

    @Test
    void smallRyeFaultToleranceRetries() {
        assertThat(user.get("do/retry")).isEqualTo("3");
    }

    @Test
    void smallRyeContextPropagationCarriesTheRequestsBeans() {
        assertThat(user.get("do/propagate")).matches("(request:\\w+) \\1");
    }

    @Test
    void myBatisInjectsAMapper() {
        assertThat(user.get("do/mapper")).isEqualTo("42");
    }
}
