package dev.graft.it.boot;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.OnEveryServer;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@OnEveryServer
class FailedStartIT {
    private static final String PREFIX = BrokenApps.class.getName();
    private static Browser neighbour;

    @BeforeAll
    static void deployANeighbour() {
        neighbour = new Browser(
                SharedServer.get().deploy(Checks.addAlone(Checks.war("neighbour"), BrokenApps.Threads.class)));
    }

    @AfterAll
    static void undeployIt() {
        SharedServer.get().undeploy("neighbour");
    }

    @AfterEach
    void theNeighbourIsUnharmedAndNoThreadIsLeft() {
        eventually(() ->
                assertThat(neighbour.get("threads")).startsWith("request:").doesNotContain("weld-", "graft-"));
    }

    private static String logOf(Class<?>... classes) {
        return SharedServer.get().deployBroken(Checks.addAlone(Wars.withGraft("broken"), classes));
    }

    @Test
    void anUnsatisfiedInjectionPointStopsTheStart() {
        assertThat(logOf(BrokenApps.Payment.class, BrokenApps.Checkout.class))
                .contains(PREFIX + "$Checkout.payment")
                .contains("Unsatisfied: no bean has the type " + PREFIX + "$Payment");
    }

    @Test
    void anAmbiguousInjectionPointStopsTheStart() {
        assertThat(logOf(
                        BrokenApps.Payment.class,
                        BrokenApps.Checkout.class,
                        BrokenApps.Card.class,
                        BrokenApps.Cash.class))
                .contains(PREFIX + "$Checkout.payment", PREFIX + "$Card", PREFIX + "$Cash");
    }

    @Test
    void soDoesOneInAServletThatLoadsLazily() {
        assertThat(logOf(BrokenApps.Payment.class, BrokenApps.LazyServlet.class))
                .contains(PREFIX + "$LazyServlet.payment", "type Payment");
    }

    @Test
    void soDoesOneInAServletThatAListenerAdds() {
        assertThat(logOf(BrokenApps.Payment.class, BrokenApps.LateRegistration.class, BrokenApps.LateServlet.class))
                .contains(PREFIX + "$LateServlet.payment", "type Payment");
    }

    @Test
    void aStartupObserverThatThrowsStopsTheStart() {
        assertThat(logOf(BrokenApps.FailingObserver.class)).contains("no database");
    }

    @Test
    void theContainerStopsWhenAListenerFailsTheStart() {
        assertThat(logOf(BrokenApps.FailingListener.class, BrokenApps.Hearing.class))
                .contains("no database");
    }
}
