package dev.graft.it.context;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.AlsoWithoutShortcuts;
import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Needs;
import dev.graft.it.OnFelix;
import dev.graft.it.harness.Wars;
import jakarta.enterprise.inject.spi.Extension;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** A bean's first instance is made by Weld and the later ones by a shorter way, so each test makes several. */
@OnFelix
@AlsoWithoutShortcuts
class CreationIT extends DeployedTest {
    private static final int INSTANCES = 3;

    @Deployment(testable = false)
    static WebArchive war() {
        return Checks.war("creation", CreationApp.class)
                .addAsWebInfResource(Wars.beansXml("annotated", ""), "beans.xml")
                .addAsServiceProvider(Extension.class, CreationApp.Annotating.class);
    }

    @Test
    void everyInstanceGetsItsCallbacks() {
        for (int instance = 0; instance < INSTANCES; instance++) {
            user.get("do/parts");
            eventually(() -> assertThat(journal())
                    .containsExactly(
                            "inherited callback",
                            "initializer",
                            "extension's initializer",
                            "constructor interceptor",
                            "destroyed"));
            Checks.clearJournal(user);
        }
    }

    @Test
    @Needs(Needs.Feature.JSP_AND_JNDI)
    void everyInstanceGetsItsResources() {
        for (int instance = 0; instance < INSTANCES; instance++) {
            assertThat(user.get("do/resource")).isEqualTo("true");
        }
    }

    @Test
    void aBeanThatOnlyHoldsDataIsNewInEachRequestAndAfterItIsDestroyed() {
        for (int instance = 0; instance < INSTANCES; instance++) {
            assertThat(user.get("do/count")).isEqualTo("first=1, second=2, after destroy=1");
        }
    }

    @Test
    void threadsThatRaceForABeanGetOneInstance() {
        for (int request = 0; request < 50; request++) {
            assertThat(user.get("do/race")).isEqualTo("5");
        }
    }

    @Test
    void aConstructorThatHasThrownIsTriedAgain() {
        for (int instance = 0; instance < INSTANCES; instance++) {
            assertThat(user.get("do/fragile")).isEqualTo("CreationException whole");
        }
    }

    /** The other servers tell no listener when the value is the same object. */
    @Test
    @Needs(Needs.Feature.TOMCAT)
    void anAttributeListenerHearsOfEachRequestThatHasUsedASessionBean() {
        user.get("do/visit");
        eventually(() -> assertThat(journal()).containsExactly("set again"));
        assertThat(user.get("do/visit")).isEqualTo("2");
        eventually(() -> assertThat(journal()).containsExactly("set again", "set again"));
    }

    @Test
    void weldsBoundRequestContextKeepsNoDestroyedSessionBean() {
        assertThat(user.get("do/bound")).isEqualTo("1, then 2, after destroy 1");
    }

    @Test
    void aCacheThatAnotherContainerHasOpenedKeepsNoneEither() {
        assertThat(user.get("do/cached")).isEqualTo("1, then 2, after destroy 1");
    }

    @Test
    void aBoundRequestContextThatWasNeverDeactivatedServesNoBeanToALaterRequest() {
        // Weld refuses to choose between two active contexts.
        assertThat(user.get("do/abandoned")).isEqualTo("12 IllegalStateException");
    }
}
