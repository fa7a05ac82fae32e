package dev.graft.it.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.*;
import dev.graft.it.harness.*;
import dev.graft.it.session.Bytes;
import dev.graft.it.sources.Sources;
import org.jboss.shrinkwrap.api.spec.*;
import org.junit.jupiter.api.*;

/** Extensions and beans as libraries have them. */
class ExtensionsIT {
    private static final String SERVICES = "META-INF/services/jakarta.enterprise.inject.spi.Extension";
    private static final String SPI = "import jakarta.enterprise.inject.spi.*;";

    private static final JavaArchive ALL = Sources.compile(
            "all.jar",
            "package library;" + SPI + """
            class Hidden implements Extension {
                final List<String> heard = new ArrayList<>();
                private Hidden(int unused) {}
                Hidden() {}
                void add(@Observes BeforeBeanDiscovery event) { event.addAnnotatedType(Added.class, "added"); }
                void hear(@Observes ProcessInjectionPoint<?, java.net.URI> point) {
                    heard.add(point.getInjectionPoint().getMember().getDeclaringClass().getSimpleName());
                }
                void serve(@Observes AfterBeanDiscovery event) {
                    Collections.sort(heard);
                    event.addBean().types(java.net.URI.class).createWith(creation -> java.net.URI.create(String.join(",", heard)));
                }
            }""",
            "package library; @Named public class Added {}",
            "@Named public class Trimmed {}",
            "public sealed interface Payment permits Card { default String kind() { return \"payment\"; } }",
            "@dev.graft.it.app.Logged @ApplicationScoped public non-sealed class Card implements Payment { public String pay() { return \"paid\"; } }",
            "@SessionScoped public class Wallet implements Serializable { @Inject Card card; public String pay() { return card.pay() + \" \" + card.kind(); } }",
            "@jakarta.websocket.server.ServerEndpoint(\"/socket\") public class Socket { @Inject java.net.URI link; }",
            """
            @WebServlet("/do/*") public class Do extends dev.graft.it.app.Actions {
                @Inject java.net.URI link;
                @Inject Wallet wallet;
                public Object link() { return link; }
                public String pay() { return wallet.pay(); }
                public void restore(HttpServletRequest request) {
                    Object beans = request.getSession().getAttribute("dev.graft.beans");
                    request.getSession().setAttribute("dev.graft.beans", dev.graft.it.session.Bytes.read(dev.graft.it.session.Bytes.write(beans)));
                }
            }""");

    private static String start;
    private final Browser user = new Browser(SharedServer.get().uri("extensions"));

    private static JavaArchive library(String services) {
        return Sources.part(ALL, "library", "library.jar").addAsResource(Wars.text(services), SERVICES);
    }

    @BeforeAll
    static void deploy() {
        long mark = SharedServer.get().process().mark();
        SharedServer.get()
                .deploy(
                        Checks.war("extensions", NamedBeans.class, Bytes.class)
                                .merge(Sources.part(ALL, "shop", "shop.jar"), "WEB-INF/classes")
                                .addAsWebInfResource(Wars.beansXml("all", "<trim/>"), "beans.xml")
                                .addAsLibrary(
                                        library(
                                                "\uFEFF# As Windows saves it\r\n library.Hidden # why\r\n\r\nlibrary.Gone\r\nlibrary.Hidden")));
        start = SharedServer.get().process().output(mark);
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("extensions");
    }

    @Test
    void anExtensionNeedNotBePublicAndTrimSparesWhatItAdds() {
        assertThat(user.get("beans")).isEqualTo("added");
    }

    @Test
    void oneThatIsMissingIsLeftOutWithAWarning() {
        assertThat(Checks.warnings(start))
                .singleElement()
                .asString()
                .contains("library.Gone of library.jar/" + SERVICES + ", line 4");
    }

    @Test
    void itHearsOfEachInjectionPointOfAComponentOnceAndInTime() {
        assertThat(user.get("do/link")).isEqualTo("Do,Socket");
    }

    @Test
    void aBeanWithASealedInterfaceIsProxiedInterceptedAndStored() {
        long mark = SharedServer.get().process().mark();
        assertThat(user.get("do/pay")).isEqualTo("paid payment");
        user.get("do/restore");
        assertThat(user.get("do/pay")).isEqualTo("paid payment");
        assertThat(Checks.journal(user)).contains("intercepted Card.pay");
        assertThat(Checks.warnings(SharedServer.get().process().output(mark))).isEmpty();
    }
}
