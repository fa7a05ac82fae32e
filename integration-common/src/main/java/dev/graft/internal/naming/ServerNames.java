package dev.graft.internal.naming;

import javax.naming.Context;
import javax.naming.NamingException;

/** The way to write to a server's JNDI. */
public interface ServerNames {
    /** Runs code that binds names in {@code java:comp}. False if that is read-only, or not the application's own. */
    boolean writeNames(NameWriter writer) throws NamingException;

    /** Whether all its names are the application's own and end with it, so that any object can be bound. */
    default boolean endsWithApplication() {
        return false;
    }

    /** Has a listing of the context give a type for a name, in place of the class of the reference that is bound there. */
    default void listAs(Context context, String name, Class<?> type) {}

    /** Code that writes to JNDI. */
    interface NameWriter {
        void write() throws NamingException;
    }
}
