package dev.graft.internal.naming;

import javax.naming.NamingException;

/** The way to write to a server's JNDI. */
public interface ServerNames {
    /** Runs code that binds names in {@code java:comp}. False if that is read-only, or not the application's own. */
    boolean writeNames(NameWriter writer) throws NamingException;

    /** Code that writes to JNDI. */
    interface NameWriter {
        void write() throws NamingException;
    }
}
