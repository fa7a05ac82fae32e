package dev.graft.it;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.harness.ServerKind;
import java.lang.annotation.Retention;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Marks tests of a feature that only some servers have. */
@Retention(RUNTIME)
@ExtendWith(Needs.Condition.class)
public @interface Needs {
    Feature value();

    /** A feature, and the servers that have it. */
    @SuppressWarnings("ImmutableEnumChecker")
    enum Feature {
        JSP_AND_JNDI(kind -> kind.isTomcat() || kind.isJetty()),
        WAR_DEPLOYMENT(kind -> kind.isTomcat() || kind.isJetty()),
        /** A bundle has none, and so no error pages. */
        WEB_XML(kind -> kind != ServerKind.FELIX),
        OSGI(kind -> kind == ServerKind.FELIX),
        /** Graft has hooks in the server itself. The HTTP Whiteboard offers it only filters and listeners. */
        SERVER_ADAPTER(kind -> kind != ServerKind.FELIX),
        TOMCAT(ServerKind::isTomcat),
        JETTY(ServerKind::isJetty),
        UNDERTOW(kind -> kind == ServerKind.UNDERTOW),
        /** What current frameworks are built for: Tomcat 11, and Jetty 12.1 in ee11. */
        EE11(kind -> kind == ServerKind.TOMCAT || kind == ServerKind.JETTY),
        /** Those two, and Tomcat 10.1. */
        STARTER(kind -> kind.isTomcat() || kind == ServerKind.JETTY),
        /** For tests that start the server as a library, of which there is one version each. */
        EMBEDDED(kind -> kind == ServerKind.TOMCAT || kind == ServerKind.JETTY || kind == ServerKind.UNDERTOW),
        TOMCAT_OR_UNDERTOW(kind -> kind == ServerKind.TOMCAT || kind == ServerKind.UNDERTOW),
        JETTY_OR_UNDERTOW(kind -> kind.isJetty() || kind == ServerKind.UNDERTOW),
        /** Jakarta Authentication, on Jetty with its module. */
        AUTHENTICATION(kind -> kind.isTomcat() || kind.isJetty()),
        /** For tests that do not depend on the server, so that they run once. */
        ANY_ONE_SERVER(kind -> kind == ServerKind.TOMCAT);

        private final Predicate<ServerKind> servers;

        Feature(Predicate<ServerKind> servers) {
            this.servers = servers;
        }
    }

    /** Leaves the test out on the other servers. */
    class Condition implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            Needs needs = context.getElement().orElseThrow().getAnnotation(Needs.class);
            return needs == null || needs.value().servers.test(ServerKind.current())
                    ? ConditionEvaluationResult.enabled("the server has the feature")
                    : ConditionEvaluationResult.disabled("needs " + needs.value());
        }
    }
}
