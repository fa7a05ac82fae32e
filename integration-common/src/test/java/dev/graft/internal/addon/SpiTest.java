package dev.graft.internal.addon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import dev.graft.spi.AccessRule;
import dev.graft.spi.Addon;
import dev.graft.spi.Caller;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an add-on gets for its calls, and what it is told about its mistakes. */
class SpiTest {
    private static final Setting UNSET = new Setting("acme.size", Setting.Format.COUNT, "");

    private static volatile Consumer<StartingApplication> preparing;
    private static volatile Function<RunningApplication, Runnable> starting;

    @TempDir
    Path folder;

    public static final class Scripted implements Addon {
        @Override
        public String name() {
            return "acme";
        }

        @Override
        public List<Setting> settings() {
            return List.of(UNSET);
        }

        @Override
        public void prepare(StartingApplication application) {
            preparing.accept(application);
        }

        @Override
        public Runnable start(RunningApplication application) {
            return starting.apply(application);
        }
    }

    public interface Job<T> {
        @RolesAllowed("clerk")
        void run(T input);
    }

    public static class Nightly implements Job<String> {
        @Override
        public void run(String input) {}

        protected void hidden() {}
    }

    public static class Opened extends Nightly {
        @Override
        @PermitAll
        public void run(String input) {}
    }

    @BeforeEach
    void doNothing() {
        preparing = application -> {};
        starting = application -> () -> {};
    }

    private TestApplication application() {
        return new TestApplication(
                folder,
                Sources.compile(
                                "classes.jar",
                                "@Named @RequestScoped public class Counter implements java.util.function.Supplier<String> { int count; public String get() { return \"call \" + ++count; } }")
                        .addAsServiceProvider(Addon.class, Scripted.class));
    }

    @Test
    void workHasItsCallerAndARequestContextOfItsOwnEvenInsideOtherWork() throws Exception {
        try (TestApplication shop = application().start()) {
            RunningApplication running = shop.model();

            running.callAs(Caller.of(() -> "ada", Set.of("clerk")), () -> {
                assertThat(shop.ask("counter")).isEqualTo("call 1");
                assertThat(running.callAs(Caller.ANONYMOUS, () -> shop.ask("counter")))
                        .isEqualTo("call 1");
                assertThat(shop.ask("counter")).isEqualTo("call 2");
                assertThat(running.currentCaller().principal().getName()).isEqualTo("ada");
                return assertThat(running.currentCaller().isInRole(Caller.AUTHENTICATED))
                        .isTrue();
            });

            assertThat(running.currentCaller().principal()).isNull();
        }
    }

    @Test
    void noWorkRunsAfterTheStop() throws IOException {
        TestApplication shop = application().start();
        shop.close();

        assertThatThrownBy(() -> shop.model().callAs(Caller.ANONYMOUS, () -> "ran"))
                .hasMessage("shop has stopped.");
    }

    @Test
    void aMethodHasOneRuleWhicheverOfItsDeclarationsIsClaimed() throws Exception {
        Method own = Nightly.class.getMethod("run", String.class);
        Method declared = Job.class.getMethod("run", Object.class);
        try (TestApplication shop = application().start()) {
            assertThat(shop.model().claimAccess(new Scripted(), Nightly.class, List.of(own, declared)))
                    .containsOnly(
                            Map.entry(own, AccessRule.anyOf(Set.of("clerk"))),
                            Map.entry(declared, AccessRule.anyOf(Set.of("clerk"))));
            assertThat(shop.model().claimAccess(new Scripted(), Opened.class, List.of(declared)))
                    .containsEntry(declared, AccessRule.OPEN);
        }
    }

    @Test
    void aMethodThatIsNotPublicOrNotTheClassesOwnGetsNoRule() throws Exception {
        try (TestApplication shop = application().start()) {
            for (Method method : List.of(Nightly.class.getDeclaredMethod("hidden"), Runnable.class.getMethod("run"))) {
                assertThatThrownBy(() -> shop.model().claimAccess(new Scripted(), Nightly.class, List.of(method)))
                        .hasMessageContaining("is no public method of " + Nightly.class.getName());
            }
        }
    }

    @Test
    void anErrorIsReportedAndTheStartIsUndone() {
        List<String> undone = new ArrayList<>();
        preparing = application -> {
            application.onStop(() -> undone.add("closed"));
            throw new AssertionError("broken");
        };

        assertThat(application().reportOfFailedStart()).contains("broken");
        assertThat(undone).containsExactly("closed");
    }

    @Test
    void aStepThatReturnsNullIsNamed() {
        starting = application -> null;

        assertThat(application().reportOfFailedStart()).contains("the add-on acme", "Its start() has returned null.");
    }

    @Test
    void aNumberThatIsNotSetIsNamed() {
        preparing = application -> application.settings().number(UNSET);

        assertThat(application().reportOfFailedStart()).contains("the setting acme.size", "Set it to a whole number");
    }

    @Test
    void aSecondServiceOfOneTypeIsRefused() {
        preparing = application -> Stream.of("one", "two").forEach(each -> application.addService(String.class, each));

        assertThat(application().reportOfFailedStart()).contains("There is already a service java.lang.String.");
    }
}
