package dev.graft.internal.osgi.event;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.enterprise.util.AnnotationLiteral;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;

/** Leads the events of one tracker to the observers that have asked for its type and filter, and to no others. */
@Qualifier
@Retention(RUNTIME)
public @interface Subscription {
    String value();

    /** An instance of the qualifier. */
    final class Literal extends AnnotationLiteral<Subscription> implements Subscription {
        private static final long serialVersionUID = 1L;

        private final String value;

        Literal(String value) {
            this.value = value;
        }

        @Override
        public String value() {
            return value;
        }
    }
}
