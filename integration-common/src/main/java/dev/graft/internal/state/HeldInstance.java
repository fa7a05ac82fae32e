package dev.graft.internal.state;

import dev.graft.internal.weld.CreationalContexts;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/** An instance together with what is needed to destroy it. */
public final class HeldInstance<T> implements ContextualInstance<T> {
    private final Contextual<T> contextual;
    private final T instance;
    private final @Nullable CreationalContext<T> creation;
    private boolean destroyed;

    /** Without a creational context, there is nothing to destroy. */
    HeldInstance(Contextual<T> contextual, T instance, @Nullable CreationalContext<T> creation) {
        this.contextual = contextual;
        this.instance = instance;
        this.creation = creation;
    }

    boolean awaitsDestruction() {
        return creation != null && !destroyed;
    }

    void destroy() {
        destroyed = true;
        if (creation != null) {
            contextual.destroy(instance, creation);
        }
    }

    @Override
    public Contextual<T> getContextual() {
        return contextual;
    }

    @Override
    public T getInstance() {
        return instance;
    }

    @Override
    public CreationalContext<T> getCreationalContext() {
        return creation != null ? creation : CreationalContexts.newFor(contextual);
    }

    @Override
    public String toString() {
        return "The instance of " + contextual;
    }
}
