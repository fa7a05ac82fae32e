package dev.graft.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.spi.Problem;
import java.io.IOException;

/** The failure report as one HTML file that needs no other. */
final class FailurePage {
    private FailurePage() {}

    static String of(FailureReport report) throws IOException {
        StringBuilder problems = new StringBuilder();
        for (Problem problem : report.problems()) {
            problems.append("<section><h2>%s</h2><p class=lines>%s</p><h3>To do</h3><p class=lines>%s</p></section>\n"
                    .formatted(escape(problem.where()), escape(problem.why()), escape(problem.remedy())));
        }
        return """
                <!DOCTYPE html>
                <html lang="en"><meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s</title><style>%2$s</style>
                <body class="report"><main><h1>%1$s</h1>
                %3$s</main></body></html>
                """.formatted(
                        escape(report.headline()), new String(ConsoleServlet.file("console.css"), UTF_8), problems);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
