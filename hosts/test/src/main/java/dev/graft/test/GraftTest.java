package dev.graft.test;

import dev.graft.internal.test.JupiterExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the tests of a class with the application's beans, and injects the test.
 *
 * <pre>{@code
 * @GraftTest(alternatives = QuietMailer.class)
 * class CheckoutTest {
 *     @Replace Payment payment = mock(Payment.class);
 *     @Inject Checkout checkout;
 * }
 * }</pre>
 *
 * <p>Each test has new instances of all beans, and its own request, session and conversation. A {@code @Nested} class
 * has the set-up of the class around it, unless it has this annotation itself.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.TYPE)
@ExtendWith(JupiterExtension.class)
public @interface GraftTest {
    /**
     * Narrows the application to these classes, what the test injects, and what those need. A class that is listed here
     * needs no bean defining annotation.
     *
     * @return the classes, or none for all beans on the class path
     */
    Class<?>[] beans() default {};

    /**
     * Selects alternatives for the whole application, ahead of those that it selects itself.
     *
     * @return classes that are or produce an alternative, and alternative stereotypes
     */
    Class<?>[] alternatives() default {};

    /**
     * Gives Graft's settings, properties for all persistence units, and the values of <code>${…}</code> placeholders.
     *
     * @return texts such as {@code "jakarta.persistence.jdbc.url=jdbc:h2:mem:test"}
     */
    String[] settings() default {};

    /**
     * Empties the in-memory H2 databases before each test, and before the beans that start with the application.
     *
     * @return whether to do so
     */
    boolean emptyDatabase() default false;
}
