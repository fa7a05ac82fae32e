package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.Slow;
import dev.graft.it.app.Journal;
import dev.graft.it.embedded.Embedding;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Jersey;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestIT {

    private static final String RESTEASY =
            "org.jboss.resteasy:resteasy-cdi:7.0.1.Final org.jboss.resteasy:resteasy-servlet-initializer:7.0.1.Final";

    private static void assertResourcesAndProvidersAreBeans(Browser user) {
        HttpResponse<String> response = user.fetch("api/now?q=asked");
        String now = Browser.ok(response);
        assertThat(now).endsWith(" asked");
        assertThat(response.headers().firstValue("Stamp")).contains(Checks.id(now, "request") + " now");
        assertThat(Checks.journal(user)).contains("intercepted Resource.now");

        HttpResponse<String> resumed = user.fetch("api/later");
        List<String> later = Browser.ok(resumed).lines().toList();
        assertThat(later.get(1))
                .isEqualTo(later.get(0))
                .contains(Checks.id(now, "session"))
                .doesNotContain(Checks.id(now, "request"));
        assertThat(resumed.headers().firstValue("Stamp")).contains(Checks.id(later.get(0), "request") + " later");
        Checks.assertDestroyedOnce(user, Checks.id(later.get(0), "request"));
        assertThat(new Browser(user.base()).get("api/now")).doesNotContain(Checks.id(now, "session"));
    }

    @ParameterizedTest
    @ValueSource(strings = {Jersey.LIBRARIES, RESTEASY})
    @Needs(Needs.Feature.EE11)
    void inAWar(String libraries) {
        Server server = SharedServer.get();
        try {
            assertResourcesAndProvidersAreBeans(new Browser(server.deploy(Checks.war("rest", RestApp.class)
                    .addAsLibraries(Wars.files(Project.libraries(libraries.split(" ", -1)))))));
        } finally {
            server.undeploy("rest");
        }
    }

    /** The extension of jersey-cdi-rs-inject is not public, and Krazo forwards the injected request to its view. */
    @Test
    @Needs(Needs.Feature.EE11)
    @Slow
    void krazoRendersAJsp() {
        List<Path> libraries = Project.libraries(
                "org.eclipse.krazo:krazo-jersey:3.0.1",
                "jakarta.mvc:jakarta.mvc-api:2.1.0",
                "org.glassfish.jersey.containers:jersey-container-servlet:3.1.11",
                "org.glassfish.jersey.inject:jersey-hk2:3.1.11",
                "org.glassfish.jersey.ext:jersey-bean-validation:3.1.11",
                "org.glassfish.jersey.ext.cdi:jersey-cdi1x:3.1.11",
                "org.glassfish.jersey.ext.cdi:jersey-cdi1x-servlet:3.1.11",
                "org.glassfish.jersey.ext.cdi:jersey-cdi-rs-inject:3.1.11");
        Server server = SharedServer.get();
        try {
            Browser user = new Browser(server.deploy(Wars.withGraft("krazo")
                    .addAsLibraries(Wars.files(libraries))
                    .addAsWebInfResource(Wars.text("Hello ${name}"), "views/hello.jsp")
                    .merge(
                            Sources.compile(
                                    libraries,
                                    "mvc.jar",
                                    "@jakarta.ws.rs.ApplicationPath(\"mvc\") public class Mvc extends jakarta.ws.rs.core.Application {}",
                                    """
                            @jakarta.mvc.Controller @jakarta.ws.rs.Path("hello") @RequestScoped public class Hello {
                                @Inject jakarta.mvc.Models models;
                                @jakarta.ws.rs.GET public String hello() { models.put("name", "Ada"); return "hello.jsp"; }
                            }"""),
                            "WEB-INF/classes")));
            assertThat(user.get("mvc/hello")).isEqualTo("Hello Ada");
        } finally {
            server.undeploy("krazo");
        }
    }

    @Test
    @Needs(Needs.Feature.TOMCAT_OR_UNDERTOW)
    @OnEveryServer
    void jerseyOnAnEmbeddedServer() {
        Embedding embedding = Embedding.current();
        Path folder = Project.newFolder("jersey");
        List<Path> path = new ArrayList<>(embedding.libraries());
        path.addAll(Project.libraries(Jersey.LIBRARIES.split(" ", -1)));
        path.add(Wars.export(
                Wars.jar("application.jar", RestApp.class, EmbeddedJersey.class).addPackage(Journal.class.getPackage()),
                folder));
        Class<?> main =
                embedding.server().equals("tomcat") ? EmbeddedJersey.OnTomcat.class : EmbeddedJersey.OnUndertow.class;
        try (Embedding.Running running =
                Embedding.launch(folder, "jersey", "-cp", Child.classPath(path), main.getName())) {
            assertResourcesAndProvidersAreBeans(running.user("rest"));
        }
    }
}
