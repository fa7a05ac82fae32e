package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks tests that {@code mvn verify} leaves to {@code -Pall}: crashes, redeploys, browsers and the like. */
@Retention(RUNTIME)
@Tag("slow")
public @interface Slow {}
