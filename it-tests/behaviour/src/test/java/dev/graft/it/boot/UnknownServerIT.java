package dev.graft.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** What a server that Graft does not know gets. */
class UnknownServerIT {
    @WebServlet("/ids")
    public static class Lookup extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print(CDI.current().select(Scoped.Ids.class).get().all());
        }
    }

    @Test
    @Needs(Needs.Feature.JETTY)
    void jettysEe9IsOne() {
        JettyServer jetty = (JettyServer) ServerKind.current().create();
        Wars.export(
                Checks.addAlone(Checks.war("old"), Lookup.class), jetty.base().resolve("webapps"));
        Project.write(jetty.base().resolve("webapps/old.properties"), "environment=ee9");
        try (Server server =
                jetty.with("ee9-deploy").with("ee9-annotations").with("ee9-jsp").start()) {
            assertHasTheContexts(new Browser(server.uri("old")));
            assertThat(server.process().output(0))
                    .contains("no adapter for jetty/12", "Missing: injection into servlets");
        }
    }

    private static void assertHasTheContexts(Browser user) {
        String first = user.get("ids");
        assertThat(Checks.id(user.get("ids"), "session")).isEqualTo(Checks.id(first, "session"));
        Checks.assertDestroyedOnce(user, Checks.id(first, "request"));
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void getsTheContextsAndAWarningThatSaysWhatIsMissing() {
        JavaArchive graft = ShrinkWrap.createFromZipFile(
                JavaArchive.class, Project.graftJar().toFile());

        graft.delete("META-INF/services/dev.graft.internal.server.ServerDetector");

        WebArchive war = ShrinkWrap.create(WebArchive.class, "unknown.war")
                .addPackage(Journal.class.getPackage())
                .addAsLibrary(Wars.export(graft, Project.newFolder("unknown")).toFile());
        Server server = SharedServer.get();
        long mark = server.process().mark();
        Browser user = new Browser(server.deploy(Checks.addAlone(war, Lookup.class)));
        try {
            assertHasTheContexts(user);
            assertThat(Checks.warnings(server.process().output(mark)))
                    .singleElement()
                    .asString()
                    .contains("no adapter for Apache Tomcat", "Missing: injection into servlets");
        } finally {
            server.undeploy("unknown");
        }
    }
}
