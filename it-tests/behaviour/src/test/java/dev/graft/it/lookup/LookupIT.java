package dev.graft.it.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryServer
class LookupIT extends DeployedTest {
    private static final String WELDS_OWN = "org.jboss.weld.bean.builtin.BeanManagerProxy:1";

    @Deployment(testable = false)
    static WebArchive application() {
        String entry =
                "<env-entry><env-entry-name>%s</env-entry-name><env-entry-type>java.lang.%s</env-entry-type><env-entry-value>%s</env-entry-value></env-entry>";
        return Checks.war("lookup", LookupApp.class)
                .setWebXML(Wars.webXml(entry.formatted("greeting", "String", "hello")
                        + entry.formatted("answer", "Integer", 42)
                        + "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>"))
                .addAsWebResource(
                        Wars.text(
                                "${shop.cart.size} ${shop.cart.size} ${perApplication.id()} ${empty nobody} ${jakarta.enterprise.context.conversation['transient']}"),
                        "page.jsp");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inject",
                "current",
                "pool",
                "jakarta.enterprise.inject.spi.BeanManager",
                "org.jboss.weld.environment.servlet.jakarta.enterprise.inject.spi.BeanManager"
            })
    void theBeanManagerIsFound(String by) {
        assertThat(user.get("do/manager?" + by)).isEqualTo(WELDS_OWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java:comp/BeanManager", "java:comp/env/BeanManager"})
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void theBeanManagerIsInJndi(String name) {
        assertThat(user.get("do/manager?" + name)).isEqualTo(WELDS_OWN);
    }

    @Test
    @Needs(Needs.Feature.TOMCAT)
    void jndiIsReadOnlyAgainAfterwards() {
        assertThat(user.get("do/write")).isEqualTo("OperationNotSupportedException");
    }

    @Test
    void theBuiltInBeansFollowTheRequest() {
        assertThat(user.get("do/builtIns?one")).isEqualTo("query=one, path=/lookup, user=null, own session=true");
        assertThat(anotherUser().get("do/login?two")).isEqualTo("query=two, path=/lookup, user=ada, own session=true");
        assertThat(user.get("do/builtIns?three")).isEqualTo("query=three, path=/lookup, user=null, own session=true");
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void resourcesAreInjectedIntoBeansAndProducerFields() {
        assertThat(user.get("do/resources"))
                .isEqualTo("by lookup=hello, by setter=42, has manager=true, produced=hello");
    }

    @Test
    void anInactiveContextNamesTheBeanTheThreadAndTheApiThatHelps() {
        assertThat(user.get("do/inactive"))
                .startsWith("The @SessionScoped bean " + LookupApp.Cart.class.getName()
                        + " is not available on thread \"mailer\"")
                .contains("dev.graft.CapturedContexts")
                .endsWith(" ContextNotActiveException");
    }

    @Test
    void aMissingResourceIsNamedWithARemedy() {
        assertThat(user.get("do/undeclared"))
                .contains("LookupApp$Undeclared.value", "java:comp/env/jdbc/missing")
                .contains(
                        ServerKind.current() == ServerKind.UNDERTOW
                                ? "This server has no JNDI"
                                : "Declare it in web.xml");
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void namedBeansResolveInJsp() {
        assertThat(user.get("page.jsp")).matches("1 2 application:\\w+ true true");
    }
}
