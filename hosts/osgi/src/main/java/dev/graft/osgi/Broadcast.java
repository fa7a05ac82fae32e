package dev.graft.osgi;

import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.PARAMETER;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/**
 * Passes an event to other bundles. An event that is fired with this qualifier also reaches those observers in other
 * bundles that have it.
 *
 * <pre>{@code
 * @Inject @Broadcast Event<OrderPlaced> orders;
 *
 * void ship(@Observes @Broadcast OrderPlaced order) { ... }
 * }</pre>
 *
 * <p>What an observer in another bundle throws is logged, and reaches neither the sender nor the other observers.
 */
@Qualifier
@Documented
@Retention(RUNTIME)
@Target({FIELD, PARAMETER})
public @interface Broadcast {}
