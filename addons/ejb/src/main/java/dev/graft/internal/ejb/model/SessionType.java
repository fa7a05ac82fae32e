package dev.graft.internal.ejb.model;

import java.util.Locale;

/** The three kinds of session bean. */
public enum SessionType {
    STATELESS,
    STATEFUL,
    SINGLETON;

    /** Its annotation, as it stands in a message. */
    @Override
    public String toString() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
}
