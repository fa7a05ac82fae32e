package dev.graft.internal.tool.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.launcher.server.RequestGate;
import dev.graft.internal.tool.project.Mistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The page that stands in for an application which does not compile, or does not start. */
final class MistakePage {
    private static final int LINES_AROUND = 3;
    private static final int LONGEST_LINE = 300;
    private static final Pattern LOOPBACK_PEER = Pattern.compile("127\\..*|\\[?(0:0:0:0:0:0:0:|::)1\\]?");
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1\\])(:[0-9]+)?");
    private static final String STYLE = """
            :root { color-scheme: light dark }
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
            h1 { font-size: 1.5rem; color: #d33 }
            h2 { font-size: 1.05rem; margin: 0; overflow-wrap: anywhere }
            section { border-top: 1px solid #8886; padding: 1rem 0 }
            p { white-space: pre-wrap; overflow-wrap: anywhere; margin: .5rem 0 }
            small { opacity: .7; overflow-wrap: anywhere }
            pre { background: #8882; padding: .5rem 0; margin: .25rem 0; overflow-x: auto; tab-size: 4 }
            pre > * { display: block; padding: 0 .75rem }
            mark { background: #d334; color: inherit }
            """;

    private MistakePage() {}

    static RequestGate.Answer answer(RequestGate.Visitor visitor, String headline, List<Mistake> mistakes) {
        String body = isDeveloper(visitor)
                ? mistakes.stream().map(MistakePage::section).collect(joining())
                : "<p>The reason is in the log. It is shown here only to a browser on the same machine, at localhost.</p>\n";
        return new RequestGate.Answer(
                500,
                "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>"
                        + headline + "</title><style>" + STYLE + "</style>\n<h1>" + headline + "</h1>\n" + body
                        + "<p><small>Mend it, save, and reload this page.</small></p></html>\n");
    }

    /** A site can have its own name lead to loopback, and a tunnel or a proxy on this machine comes from there too. */
    private static boolean isDeveloper(RequestGate.Visitor visitor) {
        return LOOPBACK_PEER.matcher(visitor.peer()).matches()
                && LOOPBACK_HOST
                        .matcher(String.join(",", visitor.headers("Host")))
                        .matches()
                && Stream.of("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP")
                        .allMatch(name -> visitor.headers(name).isEmpty());
    }

    private static String section(Mistake mistake) {
        return "<section><h2>" + escape(mistake.where()) + "</h2><p>" + escape(mistake.why()) + "</p>"
                + (mistake.remedy().isEmpty() ? "" : "<p><b>To do:</b> " + escape(mistake.remedy()) + "</p>")
                + (mistake.file() == null ? "" : excerpt(mistake.file(), mistake.line()))
                + "</section>\n";
    }

    private static String excerpt(Path file, long marked) {
        List<String> lines = linesOf(file);
        StringBuilder html = new StringBuilder("<small>" + escape(file.toString()) + "</small><pre>");
        for (long number = Math.max(1, marked - LINES_AROUND);
                number <= Math.min(lines.size(), marked + LINES_AROUND);
                number++) {
            String line = lines.get((int) number - 1);
            String tag = number == marked ? "mark" : "span";
            html.append("<%s>%4d  %s</%1$s>"
                    .formatted(
                            tag,
                            number,
                            escape(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)));
        }
        return html.append("</pre>").toString();
    }

    /** None of a file that has gone. A letter of another encoding is shown as a mark. */
    static List<String> linesOf(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8).lines().toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
