package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * What a request to an application is to give.
 *
 * @param onWildFly what WildFly 39 gives, where that differs
 */
record Answer(String name, Function<Browser, String> ask, String expected, String onWildFly) {
    Answer(String name, Function<Browser, String> ask, String expected) {
        this(name, ask, expected, expected);
    }

    static Answer ofGet(String name, String path, String expected) {
        return new Answer(name, user -> user.get(path), expected);
    }

    Answer butOnWildFly(String other) {
        return new Answer(name, ask, expected, other);
    }

    static Stream<DynamicTest> tests(List<Answer> answers, URI application, Function<Answer, String> expected) {
        return answers.stream()
                .map(answer -> DynamicTest.dynamicTest(
                        answer.name(),
                        () -> assertThat(answer.ask().apply(new Browser(application)))
                                .as(answer.name())
                                .isEqualTo(expected.apply(answer))));
    }
}
