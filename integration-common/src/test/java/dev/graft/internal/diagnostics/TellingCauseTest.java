package dev.graft.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TellingCauseTest {
    private final Throwable lastAttempt = new ClassNotFoundException("org.osgi.framework.Bundle");

    private static String whyOf(Throwable failure) {
        return FailureAnalysis.of(new jakarta.enterprise.inject.CreationException(failure))
                .get(0)
                .why();
    }

    @Test
    void aLibrarysOwnWordsComeBeforeItsLastAttempt() {
        assertThat(whyOf(new IllegalStateException("No cache is configured", lastAttempt)))
                .startsWith("This was thrown: java.lang.IllegalStateException: No cache is configured")
                .contains("org.osgi.framework.Bundle");
    }

    @Test
    void whatOnlyWrapsIsPassedOver() {
        assertThat(whyOf(new RuntimeException(lastAttempt)))
                .isEqualTo("It needs the class org.osgi.framework.Bundle, which is missing.");
    }

    @Test
    void aMissingExpressionLanguageIsNamed() {
        assertThat(whyOf(new IllegalStateException(
                        "HV000183: Unable to initialize 'jakarta.el.ExpressionFactory'.", lastAttempt)))
                .startsWith("It needs an implementation of the Expression Language");
    }
}
