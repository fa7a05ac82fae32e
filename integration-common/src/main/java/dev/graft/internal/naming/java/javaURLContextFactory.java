package dev.graft.internal.naming.java;

import dev.graft.internal.naming.ReadOnlyContext;
import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.NamingException;
import javax.naming.spi.ObjectFactory;
import org.jspecify.annotations.Nullable;

/** Gives JNDI the {@code java:} namespace of a server that has none. JNDI prescribes the name of this class. */
public final class javaURLContextFactory implements ObjectFactory {
    @Override
    public @Nullable Object getObjectInstance(Object url, Name name, Context context, Hashtable<?, ?> environment)
            throws NamingException {
        return ReadOnlyContext.ofCaller();
    }
}
