package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import org.junit.jupiter.api.Tag;

/** Marks tests of what an adapter can get wrong. {@code -Pci} also runs them on Tomcat 10.1, Jetty 12.0 and Undertow. */
@Inherited
@Retention(RUNTIME)
@Tag("adapter")
public @interface OnEveryServer {}
