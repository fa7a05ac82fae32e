package dev.graft.internal.problem;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.inject.spi.DeploymentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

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

    /** Takes a step for each item, and then fails with the problems of all that have failed. */
    public static <T> void collect(Iterable<T> items, Consumer<T> step) {
        List<Problems> failures = new ArrayList<>();
        for (T item : items) {
            try {
                step.accept(item);
            } catch (Problems e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            Problems all = new Problems(
                    failures.stream().flatMap(each -> each.problems.stream()).toList());
            failures.stream()
                    .map(Throwable::getCause)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(all::initCause);
            throw all;
        }
    }

    public List<Problem> list() {
        return List.copyOf(problems);
    }
}
