package dev.graft.it.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.EE11)
class ValidationIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("validation", ValidationApp.class)
                .addAsLibraries(
                        Wars.files(Project.libraries("org.hibernate.validator:hibernate-validator-cdi:9.0.1.Final")));
    }

    @Test
    void aConstraintValidatorIsInjected() {
        assertThat(user.get("do/validate?name=root")).isEqualTo("[is taken]");
        assertThat(user.get("do/validate?name=ada")).isEqualTo("[]");
    }

    @Test
    void theMethodsOfBeansAreValidated() {
        assertThat(user.get("do/register?name=root")).isEqualTo("ConstraintViolationException");
        assertThat(user.get("do/register?name=ada")).isEqualTo("welcome ada");
    }
}
