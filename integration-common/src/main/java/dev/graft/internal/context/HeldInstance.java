package dev.graft.internal.context;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import org.jboss.weld.context.api.ContextualInstance;

/** An instance together with what is needed to destroy it. */
final class HeldInstance<T> implements ContextualInstance<T> {
    private final Contextual<T> contextual;
    private final T instance;
    private final CreationalContext<T> creation;
    private boolean destroyed;

    HeldInstance(Contextual<T> contextual, T instance, CreationalContext<T> creation) {
        this.contextual = contextual;
        this.instance = instance;
        this.creation = creation;
    }

    boolean isDestroyed() {
        return destroyed;
    }

    void destroy() {
        destroyed = true;
        contextual.destroy(instance, creation);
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
        return creation;
    }

    @Override
    public String toString() {
        return "The instance of " + contextual;
    }
}
