package dev.graft.osgi;

import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.METHOD;
import static java.lang.annotation.ElementType.TYPE;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.enterprise.inject.Stereotype;
import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/**
 * Registers a bean as an OSGi service, on its class or on its producer. A call to the service has a request context.
 *
 * <pre>{@code
 * @Publish(properties = "lang=pl")
 * @ApplicationScoped
 * public class Polish implements Greeter { ... }
 * }</pre>
 *
 * <p>A bean without a scope has one instance for all callers, made at the first call.
 */
@Stereotype
@Documented
@Retention(RUNTIME)
@Target({TYPE, METHOD, FIELD})
public @interface Publish {
    /**
     * The interfaces to register it under.
     *
     * @return those, or none for all its public interfaces but {@code Serializable} and {@code Cloneable}
     */
    Class<?>[] value() default {};

    /**
     * Service properties, each as {@code name=value} or {@code name:Type=value}. The types are {@code String},
     * {@code Integer}, {@code Long}, {@code Double} and {@code Boolean}. A repeated name gives an array.
     *
     * @return the properties
     */
    String[] properties() default {};
}
