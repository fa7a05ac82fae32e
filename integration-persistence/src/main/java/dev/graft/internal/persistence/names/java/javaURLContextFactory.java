package dev.graft.internal.persistence.names.java;

import dev.graft.internal.persistence.names.Proxies;
import dev.graft.internal.persistence.names.Resources;
import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.NameNotFoundException;
import javax.naming.OperationNotSupportedException;
import javax.naming.spi.ObjectFactory;

/** A read-only {@code java:} namespace for a server that has none. JNDI prescribes the name of this class. */
public final class javaURLContextFactory implements ObjectFactory {
    @Override
    public Object getObjectInstance(Object url, Name name, Context context, Hashtable<?, ?> environment) {
        return contextAt("");
    }

    private static Context contextAt(String prefix) {
        return Proxies.of(Context.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "lookup", "lookupLink" -> lookUp(prefix + arguments[0]);
            case "close" -> null;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> prefix.hashCode();
            case "toString", "getNameInNamespace" -> prefix;
            default ->
                throw new OperationNotSupportedException(
                        "This server has no JNDI, and Graft's names can only be looked up.");
        });
    }

    private static Object lookUp(String name) throws NameNotFoundException {
        Object reference = Resources.reference(name);
        if (reference != null) {
            return reference;
        }
        // Whoever finds java:comp itself takes it for a namespace that can be written to.
        if (!name.equals("java:comp") && Resources.hasNamesBelow(name)) {
            return contextAt(name + "/");
        }
        throw new NameNotFoundException(name + " is not bound. This server has no JNDI but for Graft's own names.");
    }
}
