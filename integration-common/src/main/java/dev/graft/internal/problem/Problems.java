package dev.graft.internal.problem;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.inject.spi.DeploymentException;
import java.util.ArrayList;
import java.util.List;

/** All the problems that one phase of the start has found. */
public final class Problems extends DeploymentException {
    private static final long serialVersionUID = 1L;

    private final ArrayList<Problem> problems;

    public Problems(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(joining("\n")));
        this.problems = new ArrayList<>(problems);
    }

    public Problems(String where, String why, String remedy) {
        this(List.of(new Problem(where, why, remedy)));
    }

    public static void throwIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new Problems(problems);
        }
    }

    public List<Problem> list() {
        return List.copyOf(problems);
    }
}
