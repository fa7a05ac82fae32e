package dev.graft.osgi;

import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.PARAMETER;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/**
 * Injects an OSGi service.
 *
 * <pre>{@code
 * @Inject @Service(filter = "(lang=pl)") Greeter greeter;
 * @Inject @Service Services<Greeter> all;
 * }</pre>
 *
 * <p>Each call on {@code greeter} goes to the service that has the best rank at that moment, and throws a
 * {@link ServiceUnavailableException} while there is none. On the parameter of an observer, the annotation gives the filter
 * for a {@link ServiceChange}.
 */
@Qualifier
@Documented
@Retention(RUNTIME)
@Target({FIELD, PARAMETER})
public @interface Service {
    /**
     * Chooses among the services of the type.
     *
     * @return a filter over service properties, such as {@code (lang=pl)}, or nothing for all
     */
    String filter() default "";

    /**
     * Whether the bundle's {@linkplain Publish published} beans are withdrawn while there is no such service.
     *
     * @return false by default
     */
    boolean required() default false;
}
