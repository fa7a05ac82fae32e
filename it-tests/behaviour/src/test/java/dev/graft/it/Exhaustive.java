package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks tests that only {@code -Pall} runs: crashes, series of redeploys, outside projects, old releases and load. */
@Retention(RUNTIME)
@Tag("exhaustive")
public @interface Exhaustive {}
