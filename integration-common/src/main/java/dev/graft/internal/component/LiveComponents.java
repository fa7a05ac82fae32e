package dev.graft.internal.component;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.ContextState;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The components that are yet to be destroyed. The servers never report the end of some that they make for each
 * connection, such as the endpoints of WebSocket clients. So all but servlets, filters and listeners are held weakly,
 * and the dependent objects of one that has been collected are destroyed when the next component is made.
 */
final class LiveComponents {
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Map<Key, Ending> endings = new ConcurrentHashMap<>();

    void add(Object instance, Ending ending) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            // The thread may be serving another user than the one whom the component was made for.
            try (ContextState.Entry outside = ContextState.enterNone()) {
                end(gone, null);
            }
        }
        endings.put(new Key(instance, collected), ending);
    }

    boolean contains(Object instance) {
        return endings.containsKey(new Key(instance, null));
    }

    /** False if it is not here. */
    boolean destroy(Object instance) {
        return end(new Key(instance, null), instance);
    }

    void destroyAll() {
        List.copyOf(endings.keySet()).forEach(key -> end(key, key.get()));
    }

    private boolean end(Reference<?> key, @Nullable Object instance) {
        Ending ending = endings.remove(key);
        if (ending != null) {
            Callbacks.runAndLog("Destroying a " + ending.declared().getName(), () -> ending.run(instance));
        }
        return ending != null;
    }

    /** How to destroy a component. It must not refer to that component. */
    record Ending(Class<?> declared, CreationalContext<?> creation, Consumer<Object> callbacks) {
        private void run(@Nullable Object instance) {
            try {
                if (instance != null) {
                    callbacks.accept(instance);
                }
            } finally {
                creation.release();
            }
        }
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        @SuppressWarnings("UnusedVariable") // It only keeps the instance from being collected.
        private final @Nullable Object kept;

        Key(Object instance, @Nullable ReferenceQueue<Object> queue) {
            super(instance, queue);
            hash = System.identityHashCode(instance);
            kept = ComponentClasses.isComponent(instance.getClass()) ? instance : null;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object instance = get();
            return other == this || (instance != null && other instanceof Key key && key.refersTo(instance));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
