package dev.graft.internal.osgi.inject;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.enterprise.util.AnnotationLiteral;
import jakarta.enterprise.util.Nonbinding;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;

/** Leads an injection point to the one bean that fills all those of the framework's. */
@Qualifier
@Retention(RUNTIME)
public @interface Supplied {
    /** Tells that bean which point it is. */
    @Nonbinding
    String value();

    /** An instance of the qualifier. */
    final class Literal extends AnnotationLiteral<Supplied> implements Supplied {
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
