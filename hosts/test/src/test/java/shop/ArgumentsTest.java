package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@GraftTest(beans = ArgumentsTest.Shelf.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArgumentsTest {
    @Inject
    Shelf shelf;

    @RequestScoped
    static class Shelf {
        private int asked;

        List<String> items() {
            asked++;
            return List.of("kettle", "teapot");
        }

        int asked() {
            return asked;
        }
    }

    List<String> items() {
        return shelf.items();
    }

    @ParameterizedTest
    @MethodSource("items")
    void aFactoryReadsAnInjectedFieldAndEachTestStillHasNewBeans(String item) {
        assertThat(shelf.asked()).isZero();
        assertThat(shelf.items()).contains(item);
    }
}
