package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import org.jboss.weld.bean.WrappedContextual;
import org.jboss.weld.contexts.CreationalContextImpl;
import org.jspecify.annotations.Nullable;

/** What a context has to know of the arguments that Weld gives it. */
public final class CreationalContexts {
    private CreationalContexts() {}

    /** Weld wraps the beans that it hands to a passivating context. */
    public static <T> Contextual<T> unwrap(Contextual<T> contextual) {
        return contextual instanceof WrappedContextual<T> wrapped ? wrapped.delegate() : contextual;
    }

    public static <T> CreationalContext<T> newFor(Contextual<T> contextual) {
        return new CreationalContextImpl<>(contextual);
    }

    /** The instance that has been constructed and is still being initialized, or null. */
    public static <T> @Nullable T incompleteInstance(
            Contextual<T> contextual, @Nullable CreationalContext<T> creation) {
        return creation instanceof CreationalContextImpl<T> weld ? weld.getIncompleteInstance(contextual) : null;
    }

    /**
     * Weld links a creational context to that of the bean whose creation first used this one, whatever its scope. A session
     * would keep that bean's dependent objects alive, and storing it would destroy those that cannot be stored.
     */
    public static <T> CreationalContext<T> withoutParent(Contextual<T> contextual, CreationalContext<T> creation) {
        return creation instanceof CreationalContextImpl<T> weld && weld.getParentCreationalContext() != null
                ? weld.getProducerReceiverCreationalContext(contextual)
                : creation;
    }

    /** Whether it is certain to hold nothing to destroy. */
    public static boolean isEmpty(CreationalContext<?> creation) {
        return creation instanceof CreationalContextImpl<?> weld
                && weld.getDependentInstances().isEmpty();
    }
}
