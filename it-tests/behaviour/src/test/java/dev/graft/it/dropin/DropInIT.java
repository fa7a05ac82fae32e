package dev.graft.it.dropin;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** One WAR, with all that Weld Servlet's manual asks for, passes the same checks on both jars. */
@Needs(Needs.Feature.WAR_DEPLOYMENT)
@Slow
class DropInIT {
    private static final String FACTORY = "org.jboss.weld.resources.ManagerObjectFactory";

    private static WebArchive application(JettyServer jetty) {
        String webXml = Stream.of("environment.servlet.Listener", "module.web.servlet.WeldTerminalListener")
                        .map(name -> Wars.listener("org.jboss.weld." + name))
                        .collect(joining())
                + Wars.parameter("org.jboss.weld.environment.servlet.emptyBeansXmlModeAll", true)
                + Wars.parameter("org.jboss.weld.context.mapping", ".*")
                + Wars.filterMapping("CDI Conversation Filter", "/do/*")
                + """
                <filter>
                  <filter-name>CDI Conversation Filter</filter-name>
                  <filter-class>org.jboss.weld.module.web.servlet.ConversationFilter</filter-class>
                </filter>
                <resource-env-ref>
                  <resource-env-ref-name>BeanManager</resource-env-ref-name>
                  <resource-env-ref-type>jakarta.enterprise.inject.spi.BeanManager</resource-env-ref-type>
                </resource-env-ref>""";
        WebArchive war = Checks.war("legacy", LegacyApp.class)
                .setWebXML(Wars.webXml(webXml))
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml")
                .addAsResource(
                        Wars.text(
                                "org.jboss.weld.conversation.timeout=4321\norg.jboss.weld.serialization.beanIdentifierIndexOptimization=true"),
                        "weld.properties")
                .addAsManifestResource(
                        Wars.text(
                                "<Context><Resource name=\"BeanManager\" auth=\"Container\" type=\"jakarta.enterprise.inject.spi.BeanManager\" factory=\""
                                        + FACTORY + "\"/></Context>"),
                        "context.xml");
        return jetty == null
                ? war
                : war.addAsWebInfResource(Wars.text(jetty.webAppXml("""
                <New class="org.eclipse.jetty.plus.jndi.Resource">
                  <Arg><Ref refid="context"/></Arg>
                  <Arg>BeanManager</Arg>
                  <Arg>
                    <New class="javax.naming.Reference">
                      <Arg>jakarta.enterprise.inject.spi.BeanManager</Arg><Arg>%s</Arg><Arg/>
                    </New>
                  </Arg>
                </New>""".formatted(FACTORY))), "jetty-env.xml");
    }

    private static void check(Browser user) {
        assertThat(user.get("do/injected")).isEqualTo("plain");
        assertThat(user.get("do/lookUp")).isEqualTo("beans by JNDI=1, beans by attribute=1");
        String begun = user.get("do/begin");
        assertThat(begun).startsWith("4321 session:");
        assertThat(user.get("do/show?cid=1")).isEqualTo(begun);
        assertThat(user.get("do/show?cid=1&nocid=true")).doesNotContain(Checks.id(begun, "conversation"));
        assertThat(Checks.journal(user)).containsOnlyOnce("started", "initializer called", "constructed");
    }

    @Test
    void theSameWarWorksWithWeldServletAndWithGraft() {
        Server server = ServerKind.current().create();
        JettyServer jetty = server instanceof JettyServer stock ? stock.with("EE-cdi") : null;
        try (server) {
            server.start();
            // On Jetty, Weld Servlet needs set-up beyond this WAR, so the two jars are compared on Tomcat.
            if (jetty == null) {
                WebArchive war = application(null);
                war.delete("WEB-INF/beans.xml");
                check(new Browser(server.deploy(Checks.withWeldServlet(war))));
                server.undeploy("legacy");
            }
            long mark = server.process().mark();
            check(new Browser(server.deploy(application(jetty))));
            assertThat(server.process().output(mark))
                    .containsOnlyOnce("Graft started")
                    .containsOnlyOnce("no need of the context-param org.jboss.weld.context.mapping")
                    .containsOnlyOnce("no need of the listener org.jboss.weld.environment.servlet.Listener");
            assertThat(Checks.warnings(server.process().output(mark))).isEmpty();
        }
    }

    @Test
    void theRarerNamesAndSettingsAreAccepted() {
        String listeners = Stream.of(
                        "environment.servlet.EnhancedListener",
                        "environment.servlet.BeanManagerResourceBindingListener",
                        "module.web.servlet.WeldInitialListener",
                        "module.web.el.WeldELContextListener")
                .map(name -> Wars.listener("org.jboss.weld." + name))
                .collect(joining());
        Server server = SharedServer.get();
        Browser user = new Browser(server.deploy(Checks.war("rare", LegacyApp.class)
                .addAsWebInfResource(Wars.beansXml("all", ""), "beans.xml")
                .setWebXML(Wars.webXml(listeners
                        + Wars.parameter("WELD_CONTEXT_ID_KEY", "shop")
                        + Wars.parameter("org.jboss.weld.environment.container.class", "com.example.Gone")
                        + Wars.parameter("org.jboss.weld.context.conversation.lazy", false)))));
        try {
            assertThat(user.get("do/lookUp")).isEqualTo("beans by JNDI=1, beans by attribute=1");
            assertThat(user.get("do/containerId")).isEqualTo("shop");
            assertThat(user.fetch("do/injected?cid=9").statusCode())
                    .as("an unknown cid, read at once")
                    .isEqualTo(500);
            assertThat(Checks.journal(user)).containsOnlyOnce("started");
        } finally {
            server.undeploy("rare");
        }
    }
}
