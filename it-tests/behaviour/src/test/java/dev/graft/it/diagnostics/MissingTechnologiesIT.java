package dev.graft.it.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.ANY_ONE_SERVER)
class MissingTechnologiesIT {
    private static final JavaArchive CLASSES = Sources.compile(
            "all.jar",
            "package jakarta.jms; public interface Queue {}",
            "package jakarta.mail; public class Transport { public static void send() {} }",
            "package jakarta.batch.api; public interface Batchlet {}",
            "class Orders { jakarta.jms.Queue queue; }",
            "class Mailer { void send() { jakarta.mail.Transport.send(); } }",
            "@jakarta.ejb.Stateless class Billing {}",
            "package library; @Dependent public class Useful {}",
            "package library; class Optional implements jakarta.batch.api.Batchlet {}");

    private final Server server = SharedServer.get();

    private static WebArchive war() {
        return Wars.withGraft("lacking")
                .merge(Sources.part(CLASSES, "shop", "own.jar"), "WEB-INF/classes")
                .addAsLibrary(Sources.part(CLASSES, "library", "library.jar"));
    }

    @Test
    void oneWarningListsWhatTheApplicationsOwnClassesUse() {
        long mark = server.process().mark();
        server.deploy(war().addAsWebInfResource(
                        Wars.text("<datasources><datasource><password>secret</password></datasource></datasources>"),
                        "shop-ds.xml"));
        server.undeploy("lacking");

        assertThat(server.process().output(mark))
                .containsOnlyOnce("uses what nothing here serves")
                .contains(
                        "Nothing serves Jakarta Messaging (JMS). Used by shop.Orders. Graft has no add-on for it.",
                        "Nothing serves Jakarta Mail. Used by shop.Mailer.",
                        "Nothing serves Jakarta Enterprise Beans. Used by shop.Billing. Add dev.graft:graft-ejb.",
                        "WEB-INF/shop-ds.xml is for another server. Graft ignores its <datasource>. Define each data source with the settings")
                .doesNotContain("Batch", "secret");
    }
}
