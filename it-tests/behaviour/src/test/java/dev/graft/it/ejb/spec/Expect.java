package dev.graft.it.ejb.spec;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks an action of a servlet as a check, with the answer that the specification asks for. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Expect {
    String value();

    /** What WildFly 39 answers, where that differs. */
    String wildFly() default "";
}
