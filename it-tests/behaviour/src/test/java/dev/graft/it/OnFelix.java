package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks the tests that also run as a bundle on Felix's HTTP Whiteboard. No others run there. */
@Inherited
@Retention(RUNTIME)
@Tag("felix")
public @interface OnFelix {}
