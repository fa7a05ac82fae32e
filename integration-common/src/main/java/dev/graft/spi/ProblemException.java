package dev.graft.spi;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.inject.spi.DeploymentException;
import java.util.ArrayList;
import java.util.List;

/** Stops the start. Its problems become the failure report. */
public final class ProblemException extends DeploymentException {
    private static final long serialVersionUID = 1L;

    private final ArrayList<Problem> problems;

    /** For several problems, so that the user can mend them all at once. */
    public ProblemException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(joining("\n")));
        this.problems = new ArrayList<>(problems);
    }

    /** For one {@link Problem}. */
    public ProblemException(String where, String why, String remedy) {
        this(List.of(new Problem(where, why, remedy)));
    }

    /** The problems, in the order in which they were given. */
    public List<Problem> list() {
        return List.copyOf(problems);
    }
}
