package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks the tests of the contexts. {@code -Pci} runs them once more, with Graft's short cuts switched off. */
@Inherited
@Retention(RUNTIME)
@Tag("contexts")
public @interface AlsoWithoutShortcuts {}
