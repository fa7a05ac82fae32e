package dev.graft.it.async;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** Tomcat lets a filter go async in front of a servlet that could not. */
@Needs(Needs.Feature.TOMCAT)
@OnEveryServer
class AsyncFilterIT extends DeployedTest {
    @Deployment(testable = false)
    static WebArchive application() {
        return Checks.war("async-filter", AsyncFilterApp.class);
    }

    @Test
    void itsTaskSeesTheRequestsBeans() {
        List<String> seen = user.get("answered").lines().toList();
        assertThat(seen).containsExactly(seen.get(0), seen.get(0));
        assertDestroyedOnce(Checks.id(seen.get(0), "request"));
    }
}
