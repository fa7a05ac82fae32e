package dev.graft.internal.naming;

import dev.graft.internal.application.Applications;
import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.Name;
import javax.naming.NameNotFoundException;
import javax.naming.RefAddr;
import javax.naming.Reference;
import javax.naming.StringRefAddr;
import javax.naming.spi.ObjectFactory;

/**
 * Resolves what a {@link Namespace} has bound in a server's JNDI. That holds only strings: Jetty locks {@code java:comp}
 * after the start and keeps it for as long as the class loader lives, so a bound object would keep both for ever. And
 * each application gets its own object even from Jetty's {@code java:app}, which they all share.
 */
public final class NameFactory implements ObjectFactory {
    private static final String NAME = "name";
    private static final String OWNER = "owner";

    /** For a place that other applications may see too. It leads to the caller's object. */
    static Reference referenceTo(String name, Class<?> type) {
        return new Reference(type.getName(), new StringRefAddr(NAME, name), NameFactory.class.getName(), null);
    }

    /** For a place that is one application's alone. It leads to that one's object on any thread. */
    static Reference referenceTo(String name, Class<?> type, Namespace owner) {
        Reference reference = referenceTo(name, type);
        reference.add(new StringRefAddr(OWNER, owner.id()));
        return reference;
    }

    @Override
    public Object getObjectInstance(Object bound, Name relative, Context context, Hashtable<?, ?> environment)
            throws NameNotFoundException {
        Reference reference = (Reference) bound;
        String name = (String) reference.get(NAME).getContent();
        RefAddr owner = reference.get(OWNER);
        Namespace names = owner == null ? null : Namespace.withId((String) owner.getContent());
        if (names == null) {
            names = Applications.ofCaller(Namespace.class);
        }
        if (names == null) {
            throw new NameNotFoundException(name + " cannot be looked up, since the thread \""
                    + Thread.currentThread().getName() + "\" belongs to no running application. Wrap its task with"
                    + " dev.graft.CapturedContexts, or give it the application's context class loader.");
        }
        Object value = names.published(name);
        if (value == null && names.hasPublishedBelow(name)) {
            // Another application has an object of this name, where this one has further names.
            return ReadOnlyContext.at(names, name + "/");
        }
        if (value == null) {
            throw new NameNotFoundException(name + " is not bound in this application.");
        }
        return value;
    }
}
