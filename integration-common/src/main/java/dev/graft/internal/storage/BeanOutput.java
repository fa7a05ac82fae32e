package dev.graft.internal.storage;

import jakarta.enterprise.context.spi.CreationalContext;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.contexts.CreationalContextImpl;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.serialization.spi.ContextualStore;
import org.jspecify.annotations.Nullable;

/** Writes bean instances, with a {@link StoredName} for each part of the container that they refer to. */
public final class BeanOutput extends ObjectOutputStream {
    private final BeanManagerImpl manager;

    public BeanOutput(OutputStream out, BeanManagerImpl manager) throws IOException {
        super(out);
        this.manager = manager;
        enableReplaceObject(true);
    }

    /** Writes the bean's id, the instance, and its creational context if that holds anything to destroy. */
    public void writeInstance(ContextualInstance<?> held) throws IOException {
        writeUTF(manager.getServices()
                .get(ContextualStore.class)
                .putIfAbsent(held.getContextual())
                .asString());
        writeObject(held.getInstance());
        writeObject(dependentsOf(held.getCreationalContext()));
    }

    private static @Nullable Object dependentsOf(CreationalContext<?> creation) {
        if (!(creation instanceof CreationalContextImpl<?> weld)) {
            return creation;
        }
        return weld.getDependentInstances().isEmpty() ? null : creation;
    }

    @Override
    protected Object replaceObject(Object object) {
        return StoredName.inPlaceOf(object, manager);
    }
}
