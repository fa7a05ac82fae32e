package dev.graft.internal.problem;

import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Gathers the problems of one phase of the start, so that they are reported together. */
public final class Problems {
    private Problems() {}

    public static void throwIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new ProblemException(problems);
        }
    }

    /** Takes a step for each item, and then fails with the problems of all that have failed. */
    public static <T> void collect(Iterable<T> items, Consumer<T> step) {
        List<ProblemException> failures = new ArrayList<>();
        for (T item : items) {
            try {
                step.accept(item);
            } catch (ProblemException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            ProblemException all = new ProblemException(
                    failures.stream().flatMap(each -> each.list().stream()).toList());
            failures.stream()
                    .map(Throwable::getCause)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(all::initCause);
            throw all;
        }
    }
}
