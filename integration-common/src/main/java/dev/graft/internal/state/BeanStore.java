package dev.graft.internal.state;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.weld.CreationalContexts;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/**
 * The instances of one context, in the order of their first use. Safe for many threads: each bean has a lock of its own
 * for its creation, and that is not a monitor.
 */
public final class BeanStore {
    private static final Slot<?>[] NONE = {};

    private static final VarHandle SLOTS = slotsHandle();

    private volatile Slot<?>[] slots;

    @SuppressWarnings("NullAway.Init") // Set through the handle, without a fence: a store is published safely.
    public BeanStore() {
        SLOTS.set(this, NONE);
    }

    private static VarHandle slotsHandle() {
        try {
            return MethodHandles.lookup().findVarHandle(BeanStore.class, "slots", Slot[].class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    public boolean isEmpty() {
        return slots.length == 0;
    }

    public <T> @Nullable T find(Contextual<T> contextual) {
        Slot<T> slot = slotOf(slots, contextual);
        return slot == null ? null : slot.value();
    }

    /** Returns the instance, and creates it if no thread has. */
    public <T> @Nullable T obtain(Contextual<T> contextual, CreationalContext<T> creation) {
        Slot<T> slot = reserve(contextual);
        if (slot.isHeldExclusively()) {
            // The bean's own initialization has come back to it through a proxy.
            T incomplete = CreationalContexts.incompleteInstance(contextual, slot.creating);
            if (incomplete != null) {
                return incomplete;
            }
        }
        slot.lock();
        try {
            T instance = slot.value();
            if (instance == null) {
                CreationalContext<T> own = CreationalContexts.withoutParent(contextual, creation);
                slot.creating = own;
                instance = contextual.create(own);
                if (instance != null) {
                    slot.held = new HeldInstance<>(contextual, instance, own);
                }
            }
            return instance;
        } finally {
            slot.creating = null;
            slot.unlock();
        }
    }

    /** The same for a bean whose constructor is all there is to its lifecycle. */
    public <T> T obtain(Contextual<T> contextual, Supplier<T> constructor) {
        Slot<T> slot = reserve(contextual);
        slot.lock();
        try {
            T instance = slot.value();
            if (instance == null) {
                instance = constructor.get();
                slot.held = new HeldInstance<>(contextual, instance, null);
            }
            return instance;
        } finally {
            slot.unlock();
        }
    }

    public <T> void put(ContextualInstance<T> instance, Contextual<T> contextual) {
        reserve(contextual).held =
                new HeldInstance<>(contextual, instance.getInstance(), instance.getCreationalContext());
    }

    public List<HeldInstance<?>> instances() {
        List<HeldInstance<?>> instances = new ArrayList<>();
        for (Slot<?> slot : slots) {
            HeldInstance<?> held = slot.held;
            if (held != null) {
                instances.add(held);
            }
        }
        return instances;
    }

    /** Forgets all instances without destroying them. */
    public void clear() {
        if (!isEmpty()) {
            slots = NONE;
        }
    }

    public void destroyIf(Predicate<Contextual<?>> which) {
        for (Slot<?> slot : slots) {
            HeldInstance<?> held = which.test(slot.contextual) ? slot.take() : null;
            if (held != null) {
                held.destroy();
            }
        }
    }

    /**
     * Destroys every instance once, including those that a {@code @PreDestroy} method creates. A bean mostly comes
     * before the beans that it calls, so those are still whole when its turn comes. All stay reachable until the last
     * is done, or two beans that call each other would be created again without end.
     */
    public void destroyAll() {
        for (boolean again = true; again; ) {
            again = false;
            for (Slot<?> slot : slots) {
                HeldInstance<?> held = slot.held;
                if (held != null && held.awaitsDestruction()) {
                    again = true;
                    Callbacks.runAndLog(held, held::destroy);
                }
            }
        }
        clear();
    }

    private <T> Slot<T> reserve(Contextual<T> contextual) {
        while (true) {
            Slot<?>[] seen = slots;
            Slot<T> slot = slotOf(seen, contextual);
            if (slot != null) {
                return slot;
            }
            slot = new Slot<>(contextual);
            Slot<?>[] grown = new Slot<?>[seen.length + 1];
            System.arraycopy(seen, 0, grown, 0, seen.length);
            grown[seen.length] = slot;
            if (SLOTS.compareAndSet(this, seen, grown)) {
                return slot;
            }
        }
    }

    @SuppressWarnings("unchecked") // A slot has the type of its contextual.
    private static <T> @Nullable Slot<T> slotOf(Slot<?>[] slots, Contextual<T> contextual) {
        for (Slot<?> slot : slots) {
            if (slot.contextual == contextual) {
                return (Slot<T>) slot;
            }
        }
        int hash = slots.length == 0 ? 0 : contextual.hashCode();
        for (Slot<?> slot : slots) {
            if (slot.hash() == hash && slot.contextual.equals(contextual)) {
                return (Slot<T>) slot;
            }
        }
        return null;
    }

    @SuppressWarnings("serial") // Never serialized.
    private static final class Slot<T> extends Mutex {
        final Contextual<T> contextual;
        volatile @Nullable HeldInstance<T> held;

        @Nullable
        CreationalContext<T> creating;

        private int hash;

        Slot(Contextual<T> contextual) {
            this.contextual = contextual;
        }

        int hash() {
            if (hash == 0) {
                hash = contextual.hashCode();
            }
            return hash;
        }

        /** Only one of several callers gets the instance. */
        synchronized @Nullable HeldInstance<T> take() {
            HeldInstance<T> taken = held;
            if (taken != null) {
                held = null;
            }
            return taken;
        }

        @Nullable
        T value() {
            HeldInstance<T> instance = held;
            return instance == null ? null : instance.getInstance();
        }
    }
}
