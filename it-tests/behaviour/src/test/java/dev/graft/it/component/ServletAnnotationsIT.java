package dev.graft.it.component;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.OnEveryServer;
import dev.graft.it.component.guarded.DeniedAdded;
import dev.graft.it.component.guarded.DeniedDeclared;
import dev.graft.it.component.guarded.Guarded;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Wars;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryServer
class ServletAnnotationsIT extends DeployedTest {
    private static final String FORM =
            "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n12345\r\n--b--\r\n";

    @WebListener
    public static class Registrations implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            event.getServletContext().addServlet("added", DeniedAdded.class).addMapping("/denied/added");
        }
    }

    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.addAlone(Checks.war("annotations"), Registrations.class)
                .addPackage(Guarded.class.getPackage())
                .setWebXML(Wars.webXml(Wars.servlet(DeniedDeclared.class, "/denied/declared") + """
                        <login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>
                        <security-role><role-name>member</role-name></security-role>"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"constructor", "interceptor", "field", "declared", "added"})
    void aDeniedServletStaysDenied(String kind) {
        // Twice, since a server may read the annotation only when it first loads the servlet.
        assertThat(user.fetch("denied/" + kind).statusCode()).isEqualTo(403);
        assertThat(user.as("ada", "ada").fetch("denied/" + kind).statusCode()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"constructor", "interceptor"})
    void aServletKeepsItsRolesItsRunAsAndItsMultipartConfig(String kind) {
        assertThat(user.post("members/" + kind, "multipart/form-data; boundary=b", FORM)
                        .statusCode())
                .isEqualTo(401);
        assertThat(Browser.ok(user.as("ada", "ada").post("members/" + kind, "multipart/form-data; boundary=b", FORM)))
                .isEqualTo("ada system 5");
    }
}
