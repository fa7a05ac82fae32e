package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.harness.Browser;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Checks of {@link CountingApp} that hold for every store. */
final class EarlyResponses {
    private EarlyResponses() {}

    /** Each request is held back after its response, until the next ones have been served. */
    static void assertThatTheNextRequestSeesTheChange(Browser user, String servlet) {
        Browser other = new Browser(user.base());
        int count = 0;
        for (String end : List.of("stream", "writer", "long", "length", "include", "handed")) {
            String gate = UUID.randomUUID().toString();
            CompletableFuture<HttpResponse<String>> held =
                    user.fetchLater(servlet + "/add?end=" + end + "&gate=" + gate);
            // Tomcat marks the end of a long body by closing the connection, which it does after the request.
            if (!end.equals("long")) {
                Browser.ok(held.join());
            }
            eventually(() -> assertThat(Checks.journal(other)).contains("waiting at " + gate));
            count++;
            assertThat(user.get(servlet + "/read")).as(end).isEqualTo("bean=" + count + ", plain attribute=" + count);

            user.get(servlet + "/add?end=stream");
            count++;
            assertThat(Checks.journal(other)).doesNotContain("finished " + gate);
            other.get("open?" + gate);
            Browser.ok(held.join());
            eventually(() -> assertThat(Checks.journal(other)).contains("finished " + gate));
            assertThat(user.get(servlet + "/read"))
                    .as("after the end of the first request, " + end)
                    .isEqualTo("bean=" + count + ", plain attribute=" + count);
        }
    }
}
