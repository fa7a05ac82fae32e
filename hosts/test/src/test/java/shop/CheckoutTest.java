package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import jakarta.ejb.EJB;
import jakarta.ejb.TimerService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.time.Duration;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@GraftTest(alternatives = QuietMailer.class)
class CheckoutTest {
    @Replace
    Payment payment = cents -> "test " + cents;

    @Inject
    Checkout checkout;

    @ApplicationScoped
    @Named
    static class Own {
        String name() {
            return "own";
        }
    }

    @RepeatedTest(3)
    void eachTestHasNewBeansAndItsOwnReplacement(RepetitionInfo repetition) {
        assertThat(checkout.buy()).isEqualTo("test 1, quiet");
        payment = cents -> "run " + repetition.getCurrentRepetition();
        assertThat(checkout.buy()).isEqualTo("run " + repetition.getCurrentRepetition() + ", quiet");
    }

    @Test
    void parametersAreInjectedBesideThoseOfJunit(Mailer mailer, TestInfo info, @TempDir Path folder, Own own) {
        assertThat(mailer.send() + own.name()).isEqualTo("quietown");
        assertThat(folder).isDirectory();
        assertThat(info.getTestClass()).contains(CheckoutTest.class);
    }

    @ParameterizedTest
    @ValueSource(strings = "given")
    void argumentsAreLeftToTheirSource(String text, BeanManager manager) {
        assertThat(text).isEqualTo("given");
        assertThat(manager.getBeans("own")).hasSize(1);
    }

    @Test
    void staticLookupsFindTheContainerOfTheTest() throws NamingException {
        checkout.buy();
        assertThat(CDI.current().select(Checkout.class).get().buy()).isEqualTo("test 2, quiet");
        assertThat(InitialContext.<BeanManager>doLookup("java:comp/BeanManager")
                        .createInstance()
                        .select(Checkout.class)
                        .get()
                        .buy())
                .isEqualTo("test 3, quiet");
    }

    @Test
    void theNestedClassesOfOtherTestsStayOut(BeanManager manager) {
        assertThat(manager.getBeans(ScopesTest.Cart.class)).isEmpty();
    }

    @Nested
    class Inner {
        @Inject
        Checkout same;

        @Test
        void sharesTheBeansOfTheTestAroundIt() {
            checkout.buy();
            assertThat(same.buy()).isEqualTo("test 2, quiet");
        }
    }

    @Nested
    @ExtendWith(MockitoExtension.class)
    class WithMockito {
        @Replace
        @Mock
        Payment mocked;

        @Test
        void theInnerFieldWins() {
            when(mocked.charge(1)).thenReturn("mock");
            assertThat(checkout.buy()).isEqualTo("mock, quiet");
        }
    }

    @Nested
    class BuiltIn {
        @Replace
        EntityManager entities = mock(EntityManager.class);

        @Replace
        java.security.Principal user = () -> "ada";

        @Inject
        EntityManager injected;

        @Inject
        java.security.Principal caller;

        @Test
        void beansAreReplacedToo() {
            injected.flush();
            verify(entities).flush();
            assertThat(caller.getName()).isEqualTo("ada");
        }
    }

    @Nested
    class Resources {
        @Replace
        TimerService timers = mock(TimerService.class);

        @Replace
        EntityManager entities = mock(EntityManager.class);

        @EJB
        Reminders reminders;

        @Test
        void areReplacedByType(Purchases purchases) {
            reminders.remind("tea", Duration.ofSeconds(1));
            purchases.add("tea");
            verify(timers).createTimer(1000L, "tea");
            verify(entities).persist(org.mockito.ArgumentMatchers.any(Purchase.class));
        }
    }
}
