package dev.graft.internal.problem;

import java.util.Objects;
import java.util.stream.Stream;

/** Walks the causes of a failure, which can form a circle. */
public final class Causes {
    private static final int DEEPEST = 50;

    private Causes() {}

    /** The failure itself comes first. */
    public static Stream<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST);
    }

    public static Throwable rootOf(Throwable failure) {
        return of(failure).reduce(failure, (outer, inner) -> inner);
    }
}
