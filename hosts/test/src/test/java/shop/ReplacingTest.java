package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.util.Nonbinding;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

@GraftTest
class ReplacingTest {
    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    @interface Key {
        @Nonbinding
        String value();
    }

    @Dependent
    static class Rate {
        int percent = 1;
    }

    @Dependent
    static class Shelf<T> {
        String name() {
            return "real";
        }
    }

    @Dependent
    static class Producers {
        @Produces
        @PersistenceContext
        EntityManager entities;

        @Produces
        @Key("")
        String key(InjectionPoint point) {
            return point.getAnnotated().getAnnotation(Key.class).value();
        }
    }

    @Dependent
    static class User {
        @Inject
        @Key("host")
        String host;

        @Inject
        @Key("port")
        String port;

        @Inject
        @Key("user")
        String name;

        @Inject
        Rate rate;

        @Inject
        Shelf<String> words;

        @Inject
        Shelf<Integer> numbers;

        @Inject
        EntityManager entities;
    }

    @Replace
    @Key("host")
    String host = "here";

    @Replace
    @Key("port")
    String port = "80";

    @Replace
    Rate rate = new Rate();

    @Replace
    EntityManager entities = mock(EntityManager.class);

    @Replace
    Shelf<String> words = new Shelf<>() {
        @Override
        String name() {
            return "mock";
        }
    };

    @Inject
    User user;

    @Test
    void onlyTheNamedKeysChange() {
        assertThat(List.of(user.host, user.port, user.name)).containsExactly("here", "80", "user");
    }

    @Test
    void aDependentObjectKeepsItsFields() {
        assertThat(user.rate).isSameAs(rate);
    }

    @Test
    void aGenericBeanStaysForItsOtherTypes() {
        assertThat(user.words.name() + " " + user.numbers.name()).isEqualTo("mock real");
    }

    @Test
    void aProducedResourceIsReplaced() {
        user.entities.flush();
        verify(entities).flush();
    }

    @Test
    void theBeansXmlOfTheTestsSelects(@Default IntSupplier prices) {
        assertThat(prices.getAsInt()).isEqualTo(9);
    }
}
