package dev.graft.osgi;

import static java.lang.annotation.ElementType.FIELD;
import static java.lang.annotation.ElementType.PARAMETER;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;

/**
 * Injects a header of the bundle's manifest, as a {@code String}, or as an {@code Optional<String>} if it may be absent.
 *
 * <pre>{@code
 * @Inject @ManifestHeader("Bundle-Version") String version;
 * }</pre>
 */
@Qualifier
@Documented
@Retention(RUNTIME)
@Target({FIELD, PARAMETER})
public @interface ManifestHeader {
    /**
     * The header.
     *
     * @return its name
     */
    String value();
}
