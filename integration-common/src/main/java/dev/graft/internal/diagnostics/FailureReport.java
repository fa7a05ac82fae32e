package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import java.util.List;

/**
 * All the problems of the phase in which a start has failed.
 *
 * @param application the context path
 * @param problems at least one
 */
public record FailureReport(String application, List<Problem> problems) {
    public String headline() {
        return "Graft could not start " + application + ": " + Text.count(problems.size(), "problem");
    }

    public String text() {
        StringBuilder text = new StringBuilder(headline());
        for (int i = 0; i < problems.size(); i++) {
            Problem problem = problems.get(i);
            text.append("\n\n  ").append(i + 1).append(". Where: ").append(indented(problem.where()));
            text.append("\n     Why:   ").append(indented(problem.why()));
            text.append("\n     To do: ").append(indented(problem.remedy()));
        }
        return text.append('\n').toString();
    }

    /** No line of a message that came from elsewhere begins at the margin, where it could pass for a log entry. */
    private static String indented(String lines) {
        return lines.strip()
                .lines()
                .map(line -> Text.plain(line.replace('\t', ' ')))
                .collect(joining("\n            "));
    }
}
