package dev.graft.it.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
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

/** Graft without its adapters, which is what a server that it does not know gets. */
@Needs(Needs.Feature.TOMCAT)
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
            String first = user.get("ids");
            assertThat(Checks.id(user.get("ids"), "session")).isEqualTo(Checks.id(first, "session"));
            Checks.assertDestroyedOnce(user, Checks.id(first, "request"));
            assertThat(Checks.warnings(server.process().output(mark)))
                    .singleElement()
                    .asString()
                    .contains("no adapter for Apache Tomcat", "Missing: injection into servlets");
        } finally {
            server.undeploy("unknown");
        }
    }
}
