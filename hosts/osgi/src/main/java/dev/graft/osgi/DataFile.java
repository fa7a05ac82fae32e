package dev.graft.osgi;

import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.PARAMETER;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/**
 * Injects a place in the bundle's data area, as a {@code Path} or a {@code File}. The file need not exist. The framework
 * keeps that area over updates and restarts, until the bundle is uninstalled.
 *
 * <pre>{@code
 * @Inject @DataFile("orders.csv") Path orders;
 * }</pre>
 */
@Qualifier
@Documented
@Retention(RUNTIME)
@Target({FIELD, PARAMETER})
public @interface DataFile {
    /**
     * The file.
     *
     * @return its path in the data area, or nothing for that folder itself
     */
    String value() default "";
}
