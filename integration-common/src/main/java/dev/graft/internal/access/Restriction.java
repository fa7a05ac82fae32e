package dev.graft.internal.access;

import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;

/**
 * Something that an application has declared to keep callers out. Unless it is claimed, it stops the start.
 *
 * @param kind what can claim it
 * @param problem what to report if nothing does
 */
public record Restriction(Kind kind, Problem problem) {
    /** Restrictions that one enforcer claims together. */
    public enum Kind {
        EJB_JAR,
        MECHANISM,
        /** A security domain of WildFly's that leaves the login to the application's mechanism. */
        DOMAIN_OF_MECHANISM,
        ROLE_MAPPING,
        /** It is already known that nothing enforces it. */
        UNENFORCEABLE
    }

    public Restriction(Kind kind, String where, String why, String remedy) {
        this(kind, new Problem(Text.plain(where), why, remedy));
    }

    public static Restriction unenforceable(String where, String why, String remedy) {
        return new Restriction(Kind.UNENFORCEABLE, where, why, remedy);
    }
}
