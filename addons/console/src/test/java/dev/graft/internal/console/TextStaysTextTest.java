package dev.graft.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.spi.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the console writes may hold anything that an application or its users have written. */
class TextStaysTextTest {
    @Test
    void inJson() {
        assertThat(Json.of(Map.of("a\"b", Arrays.asList("back\\slash", "two\nlines", "\uD83D", null, 1, true))))
                .isEqualTo("{\"a\\\"b\":[\"back\\\\slash\",\"two\\u000alines\",\"\\ud83d\",null,1,true]}");
    }

    @Test
    void inThePageOfAFailedStart() throws IOException {
        String page = FailurePage.of(
                new FailureReport("/<shop>", List.of(new Problem("<script>", "Set<String> & more", "</p>"))));

        assertThat(page)
                .contains("/&lt;shop&gt;", "<h2>&lt;script&gt;</h2>", "Set&lt;String&gt; &amp; more")
                .doesNotContain("<script>", "</p></p>");
    }
}
