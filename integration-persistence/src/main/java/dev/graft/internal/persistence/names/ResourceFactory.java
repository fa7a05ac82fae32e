package dev.graft.internal.persistence.names;

import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.Reference;
import javax.naming.StringRefAddr;
import javax.naming.spi.ObjectFactory;

/**
 * Resolves the JNDI names of resources. What is bound holds only strings, and JNDI loads this class through the caller's
 * class loader. So each application gets its own resource even from Jetty's {@code java:app}, which they all share.
 */
public final class ResourceFactory implements ObjectFactory {
    static Reference referenceTo(Object resource) {
        return new Reference(
                resource.getClass().getInterfaces()[0].getName(),
                new StringRefAddr("name", Handle.nameOf(resource)),
                ResourceFactory.class.getName(),
                null);
    }

    @Override
    public Object getObjectInstance(Object bound, Name name, Context context, Hashtable<?, ?> environment)
            throws ClassNotFoundException {
        Reference reference = (Reference) bound;
        return Handle.to((String) reference.get("name").getContent(), Class.forName(reference.getClassName()));
    }
}
