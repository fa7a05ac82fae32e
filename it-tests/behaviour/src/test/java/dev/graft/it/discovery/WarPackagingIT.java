package dev.graft.it.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class WarPackagingIT {
    private static final String SERVLET = Wars.servlet(NamedBeans.class, "/list");

    private static void assertHasTheShopsBeans(Server server, WebArchive war, String path) {
        try {
            assertThat(new Browser(server.deploy(war)).get(path)).isEqualTo(Shop.BEANS);
        } finally {
            server.undeploy(Server.nameOf(war.getName()));
        }
    }

    @Test
    void anUnpackedWarWithBeansXmlInWebInf() {
        assertHasTheShopsBeans(SharedServer.get(), Shop.war("unpacked"), "beans");
    }

    @Test
    void beansXmlInClassesOfAMetadataCompleteApplication() {
        WebArchive war = Shop.war("complete").setWebXML(Wars.webXml("metadata-complete=\"true\"", SERVLET));
        war.move("WEB-INF/beans.xml", "WEB-INF/classes/META-INF/beans.xml");
        assertHasTheShopsBeans(SharedServer.get(), war, "list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<others/>", "<name>graft</name>"})
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void beansXmlInBothPlacesAndAnAbsoluteOrdering(String ordering) {
        assertHasTheShopsBeans(
                SharedServer.get(),
                Shop.war("ordered")
                        .addAsResource(Wars.beansXml("annotated", ""), "META-INF/beans.xml")
                        .setWebXML(Wars.webXml("<absolute-ordering>" + ordering + "</absolute-ordering>")),
                "beans");
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void anOrderingThatLeavesGraftOutIsExplainedByTheOldListener() {
        WebArchive war = Shop.war("left-out")
                .setWebXML(Wars.webXml(
                        "<absolute-ordering/>" + Wars.listener("org.jboss.weld.environment.servlet.Listener")));
        assertThat(SharedServer.get().deployBroken(war)).contains("add <name>graft</name>");
    }

    /** Neither server can read such letters in the path of a WAR that it leaves packed, so that one has a plain path. */
    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void aWarInAFolderWithOddLetters() {
        assertDiscovered(true);
    }

    /** Tomcat reads through the whole jar for each class that it loads from a packed WAR. */
    @Test
    @Exhaustive
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void aWarThatIsNotUnpacked() {
        assertDiscovered(false);
    }

    private static void assertDiscovered(boolean unpack) {
        Server server = ServerKind.current().create();
        WebArchive shop = unpack
                ? Shop.war("packed")
                : Shop.war("packed").move("WEB-INF/lib/" + Shop.LIBRARY, "WEB-INF/lib/library.jar");
        Path war = Wars.export(shop, server.base().resolve(unpack ? "a b+c " + Shop.LETTER : "plain"));
        String path = war.toString().replace("&", "&amp;");
        if (server instanceof JettyServer jetty) {
            jetty.addContext(
                    "packed",
                    "<Set name=\"war\">" + war.toUri().toString().replace("&", "&amp;")
                            + "</Set><Set name=\"extractWAR\">" + unpack + "</Set><Set name=\"copyWebInf\">" + !unpack
                            + "</Set>");
        } else {
            Project.write(
                    server.base().resolve("conf/Catalina/localhost/packed.xml"),
                    "<Context docBase=\"" + path + "\" unpackWAR=\"" + unpack + "\"/>");
        }
        try (server) {
            // Inside a packed WAR, Tomcat's class loader reads only the base version of a multi-release jar.
            String expected = unpack || server instanceof JettyServer ? Shop.BEANS : Shop.BEANS.replace("newer ", "");
            assertThat(new Browser(server.start().uri("packed")).get("beans")).isEqualTo(expected);
            assertThat(server.process().output(0)).doesNotContain("The same classes");
            if (!unpack) {
                assertThat(server.base().resolve("webapps/packed")).doesNotExist();
            }
        }
    }

    private static void assertApart(Server server, UnaryOperator<WebArchive> packing) {
        Browser shop = new Browser(server.deploy(packing.apply(Shop.war("shop"))));
        Browser other = new Browser(server.deploy(packing.apply(Wars.withGraft("other", NamedBeans.class)
                .merge(
                        Sources.compile(
                                "classes.jar",
                                "@Named @SessionScoped public class InClasses implements Serializable, java.util.function.Supplier<String> { public String get() { return \"other\"; } }"),
                        "WEB-INF/classes"))));
        try {
            assertThat(shop.get("beans")).isEqualTo(Shop.BEANS);
            assertThat(other.get("beans")).isEqualTo("inClasses");
        } finally {
            server.undeploy("shop");
        }
        assertThat(other.get("beans?inClasses")).isEqualTo("other");
        server.undeploy("other");
    }

    @Test
    void twoApplicationsWithGraftInEachHaveTheirOwnBeans() {
        assertApart(SharedServer.get(), war -> war);
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void soDoTwoThatShareOneGraftInTomcatsLib() throws IOException {
        Server server = ServerKind.current().create();
        Files.copy(Project.graftJar(), server.base().resolve("lib/graft-servlet.jar"));
        try (server) {
            assertApart(server.start(), war -> {
                war.delete("WEB-INF/lib/graft-servlet.jar");
                return war;
            });
            assertThat(Checks.warnings(server.process().output(0))).isEmpty();
        }
    }
}
