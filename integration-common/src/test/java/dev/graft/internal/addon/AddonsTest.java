package dev.graft.internal.addon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.SettingSources;
import dev.graft.spi.Addon;
import dev.graft.spi.ProblemException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AddonsTest {
    private record Named(String name, Set<String> comesAfter) implements Addon {}

    private static Addon addon(String name, String... after) {
        return new Named(name, Set.of(after));
    }

    private static List<String> order(Addon... found) {
        Addons addons = new Addons(List.of(found));
        addons.enable(new ApplicationSettings(new SettingSources(Map.of(), Map.of(), Map.of()), List.of()));
        return addons.enabled().stream().map(Addon::name).toList();
    }

    @Test
    void theOrderOfTheClassPathDoesNotMatter() {
        assertThat(order(addon("c"), addon("a"), addon("b"))).containsExactly("a", "b", "c");
    }

    @Test
    void eachComesAfterThoseThatItNamesAndThatAreThere() {
        assertThat(order(addon("a", "b", "absent"), addon("b", "c"), addon("c")))
                .containsExactly("c", "b", "a");
    }

    @Test
    void aCircleIsReported() {
        assertThatThrownBy(() -> order(addon("a", "b"), addon("b", "a"), addon("c")))
                .isInstanceOf(ProblemException.class)
                .hasMessageStartingWith("the add-ons a, b: Each has to come after one of these");
    }

    @Test
    void twoOfOneNameAreReported() {
        assertThatThrownBy(() -> order(addon("a"), addon("a")))
                .isInstanceOf(ProblemException.class)
                .hasMessageContainingAll("the add-on a", "Remove the jar of one");
    }
}
