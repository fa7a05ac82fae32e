package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Vetoed;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import javax.naming.InitialContext;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs of JUnit inside a test. The build does not find the static classes by itself. */
class RunsTest {
    private static Events run(boolean parallel, Class<?>... tests) {
        EngineTestKit.Builder run = EngineTestKit.engine("junit-jupiter")
                .configurationParameters(Map.of(
                        "junit.jupiter.execution.parallel.enabled",
                        String.valueOf(parallel),
                        "junit.jupiter.execution.parallel.mode.default",
                        "concurrent",
                        "junit.jupiter.execution.parallel.config.strategy",
                        "fixed",
                        "junit.jupiter.execution.parallel.config.fixed.parallelism",
                        "4"));
        Arrays.stream(tests).forEach(test -> run.selectors(DiscoverySelectors.selectClass(test)));
        return run.execute().testEvents();
    }

    private static List<Throwable> failures(Events events) {
        return events.failed().stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();
    }

    abstract static class Case {
        @Test
        void fails() {
            throw new AssertionError("The test has run.");
        }
    }

    @GraftTest
    static class Broken extends Case {
        @Dependent
        static class Needy {
            @Inject
            Runnable missing;
        }
    }

    @GraftTest(alternatives = Vetoes.Hidden.class)
    static class Vetoes extends Case {
        @Alternative
        @Vetoed
        @Dependent
        static class Hidden {}
    }

    @GraftTest(alternatives = Bare.Plain.class)
    static class Bare extends Case {
        @Alternative
        static class Plain {}
    }

    @GraftTest(alternatives = Bank.class)
    static class Ordinary extends Case {}

    @GraftTest
    static class Idle extends Case {
        @Replace
        Runnable nobody = () -> {};
    }

    @GraftTest
    static class Unserved extends Case {
        @Inject
        Runnable nobody;
    }

    @GraftTest(emptyDatabase = true, settings = "jakarta.persistence.jdbc.url=jdbc:h2:./target/real")
    static class Wipes extends Case {}

    @GraftTest
    static class Lazy extends Case {
        @Replace
        Provider<Mailer> mailers = Mailer::new;
    }

    @GraftTest(beans = Payment.class)
    static class Abstraction extends Case {}

    @GraftTest
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @Execution(ExecutionMode.CONCURRENT)
    static class Shared extends Case {}

    @ParameterizedTest
    @CsvSource({
        "Broken, Needy.missing",
        "Vetoes, @Vetoed",
        "Bare, bean defining annotation",
        "Ordinary, It is no alternative",
        "Idle, It replaces nothing",
        "Unserved, Unserved.nobody",
        "Wipes, only an in-memory",
        "Lazy, cannot be replaced",
        "Abstraction, is an interface",
        "Shared, PER_CLASS"
    })
    void aFaultFailsTheTestWithItsReason(String test, String reason) throws ClassNotFoundException {
        assertThat(failures(run(false, Class.forName(RunsTest.class.getName() + "$" + test))))
                .singleElement()
                .satisfies(failure -> assertThat(failure).hasMessageContaining(reason));
    }

    private static final CyclicBarrier ALL_THERE = new CyclicBarrier(3);

    @GraftTest(emptyDatabase = true)
    abstract static class Racer {
        private final String own = UUID.randomUUID().toString();

        @Replace
        Payment payment = cents -> own + cents;

        @Inject
        Purchases purchases;

        @Inject
        Reminders reminders;

        @RepeatedTest(2)
        @Execution(ExecutionMode.SAME_THREAD)
        void seesOnlyItsOwn() throws Exception {
            purchases.add(own);
            reminders.remind(own, Duration.ofDays(1));
            ALL_THERE.await(2, TimeUnit.MINUTES);
            assertThat(CDI.current().select(Checkout.class).get().buy()).isEqualTo(own + "1, sent");
            assertThat(purchases.items()).containsExactly(own);
            assertThat(InitialContext.<Reminders>doLookup("java:module/Reminders")
                            .waiting())
                    .isEqualTo(1);
        }
    }

    static class First extends Racer {}

    static class Second extends Racer {}

    static class Third extends Racer {}

    @Test
    void classesThatRunAtOnceShareNothing() {
        Events events = run(true, First.class, Second.class, Third.class);
        assertThat(failures(events)).isEmpty();
        assertThat(events.succeeded().count()).isEqualTo(6);
    }

    private static final List<ClassLoader> LOADERS = new CopyOnWriteArrayList<>();

    @GraftTest
    static class Notes {
        @RepeatedTest(2)
        void itsContainer() {
            LOADERS.add(Thread.currentThread().getContextClassLoader());
        }
    }

    static class NotesToo extends Notes {}

    @Test
    void equalSetUpsShareAContainer() {
        run(false, Notes.class, NotesToo.class);
        assertThat(LOADERS)
                .hasSize(4)
                .containsOnly(LOADERS.get(0))
                .doesNotContain(getClass().getClassLoader());
    }
}
