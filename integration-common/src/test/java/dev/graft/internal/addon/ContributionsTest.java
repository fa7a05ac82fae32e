package dev.graft.internal.addon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.state.ThreadGuard;
import dev.graft.spi.ConsolePage;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.injection.spi.JpaInjectionServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ContributionsTest {
    private final Contributions contributions = new Contributions();
    private final ApplicationServices services =
            TestApplication.register(getClass().getClassLoader(), () -> false);

    @AfterEach
    void unregister() {
        Applications.unregister(services);
    }

    private final List<String> steps = new ArrayList<>();

    private ThreadGuard guard(String name, String failingStep) {
        return new ThreadGuard() {
            private void take(String step) {
                steps.add(name + " " + step);
                if (step.equals(failingStep)) {
                    throw new IllegalStateException(name);
                }
            }

            @Override
            public Runnable beforeWork() {
                take("before");
                return () -> take("after");
            }

            @Override
            public void beforeRequest() {
                take("request");
            }

            @Override
            public void cleanup() {}
        };
    }

    private ThreadGuard withInnerFailingAt(String step) {
        contributions.guardThreads(guard("outer", ""));
        contributions.guardThreads(guard("inner", step));
        contributions.installIn(services);
        return services.get(ThreadGuard.class);
    }

    @Test
    void withoutContributionsNothingIsGuardedAndWeldDoesNotLookForJpa() {
        contributions.installIn(services);
        assertThat(services.find(ThreadGuard.class)).isNull();
        assertThat(services.find(JpaInjectionServices.class)).isNull();
    }

    @Test
    void aGuardThatFailsAfterTheWorkDoesNotStopTheOther() {
        assertThatThrownBy(withInnerFailingAt("after").beforeWork()::run).hasMessage("inner");
        assertThat(steps).containsExactly("outer before", "inner before", "inner after", "outer after");
    }

    @Test
    void aGuardThatFailsBeforeTheWorkLeavesNothingOfTheOther() {
        assertThatThrownBy(withInnerFailingAt("before")::beforeWork).hasMessage("inner");
        assertThat(steps).containsExactly("outer before", "inner before", "outer after");
    }

    @Test
    void allGuardsTidyBeforeARequest() {
        assertThatThrownBy(withInnerFailingAt("request")::beforeRequest).hasMessage("inner");
        assertThat(steps).containsExactly("inner request", "outer request");
    }

    @Test
    void aLateContributionIsRefusedRatherThanLost() {
        contributions.installIn(services);
        assertThatThrownBy(() -> contributions.guardThreads(guard("late", ""))).hasMessageContaining("prepare()");
    }

    @Test
    void aPageNeedsAnIdOfItsOwnThatFitsAUrl() {
        contributions.show(new ConsolePage("mail", "Mail", List::of));
        assertThatThrownBy(() -> contributions.show(new ConsolePage("mail", "Post", List::of)))
                .hasMessageContaining("already a page mail");
        assertThatThrownBy(() -> new ConsolePage("a/b", "Mail", List::of)).hasMessageContaining("small letters");
    }
}
