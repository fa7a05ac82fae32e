package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks tests that {@code mvn verify} leaves to {@code -Pci}: those with many deployments, large libraries or a browser. */
@Retention(RUNTIME)
@Tag("slow")
public @interface Slow {}
