package dev.graft.sample.game;

import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Tells the opponents apart. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
public @interface Level {
    boolean hard();
}
