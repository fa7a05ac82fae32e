package dev.graft.it.access;

import dev.graft.internal.text.Text;
import dev.graft.it.harness.Browser;
import dev.graft.it.soap.Soap;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** Tries one {@link Cell} as each kind of caller. */
record Visit(URI application, Cell cell) {
    private static final String IN = "reached";
    private static final String OUT = "refused";

    /** In the words of {@link Cell#expected}, or else all three answers. */
    String whoGetsIn() {
        List<String> answers = Stream.of("", "gus", "ada").map(this::answerTo).toList();
        return Map.of(
                        List.of(IN, IN, IN), Cell.EVERYONE,
                        List.of(OUT, OUT, IN), Cell.MEMBERS,
                        List.of(OUT, OUT, OUT), Cell.NO_ONE)
                .getOrDefault(answers, "nobody, the wrong role and the right one get " + answers);
    }

    private String answerTo(String user) {
        Browser browser = user.isEmpty() ? new Browser(application) : new Browser(application).as(user, user);
        return switch (cell.entry()) {
            case WEBSOCKET, WEBSOCKET_THAT_CALLS -> answerOfSocket(browser, cell.path());
            case SOAP -> outcome(browser.post(cell.path(), Soap.TYPE, Soap.envelope("<g:work xmlns:g='urn:shop'/>")));
            case FACES_ACTION ->
                outcome(browser.post(
                        cell.path(),
                        "application/x-www-form-urlencoded",
                        "form=form&form:go=go&jakarta.faces.ViewState=stateless"));
            default -> outcome(browser.fetch(cell.path()));
        };
    }

    /** Any other failure is no refusal, and shows in the result. */
    private static String outcome(HttpResponse<String> response) {
        int status = response.statusCode();
        String body = response.body();
        if (status == 200 && body.matches("(?s)(.*>)?reached(<.*)?")) {
            return IN;
        }
        // The second and third are the faults of SOAP, on Graft and on WildFly.
        boolean refused = body.equals(OUT) || body.contains("needs the role member") || body.contains("WFLYEJB0364");
        return refused || status == 401 || status == 403 ? OUT : status + " " + Text.quoted(body);
    }

    private static String answerOfSocket(Browser browser, String path) {
        try {
            return browser.askSocket(path, "hello");
        } catch (CompletionException e) {
            return e.getCause() instanceof WebSocketHandshakeException refusal
                            && Set.of(401, 403).contains(refusal.getResponse().statusCode())
                    ? OUT
                    : e.toString();
        }
    }
}
