package dev.graft.internal.ejb.bean;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.persistence.jpa.ExtendedContext;
import jakarta.enterprise.context.spi.CreationalContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The state of a stateful instance in a stream. Its name and its serial form are a promise.
 *
 * @param version the number of its calls
 * @param lastUsed the time of the last, in milliseconds
 * @param target the bean's object, or null if the instance has ended
 * @param interceptors those of its interceptors, by their names
 * @param creation its dependents
 * @param persistence its extended persistence contexts
 */
record StoredInstance(
        long version,
        long lastUsed,
        @Nullable StoredObject target,
        Map<String, StoredObject> interceptors,
        @Nullable CreationalContext<?> creation,
        List<ExtendedContext> persistence)
        implements Serializable {
    /** Tells a node that still has the instance that it is over. */
    static StoredInstance ended(long version) {
        return new StoredInstance(version + 1, 0, null, Map.of(), null, List.of());
    }

    static StoredInstance of(BeanInstance instance, Component component, long version, long lastUsed) {
        List<String> names = component.operations().blueprint().interceptorNames();
        Map<String, StoredObject> interceptors = new TreeMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (instance.interceptors()[i] != null) {
                interceptors.put(names.get(i), StoredObject.of(instance.interceptors()[i]));
            }
        }
        return new StoredInstance(
                version,
                lastUsed,
                StoredObject.of(requireNonNull(instance.target())),
                interceptors,
                instance.creation(),
                new ArrayList<>(instance.persistence().values()));
    }

    /** An interceptor that the bean has got since is left for its activation to make. */
    @Nullable
    BeanInstance restore(Component component) {
        if (target == null || creation == null) {
            return null;
        }
        List<String> names = component.operations().blueprint().interceptorNames();
        BeanInstance instance = new BeanInstance(creation, names.size());
        instance.setTarget(target.restore());
        for (int i = 0; i < names.size(); i++) {
            StoredObject interceptor = interceptors.get(names.get(i));
            if (interceptor != null) {
                instance.interceptors()[i] = interceptor.restore();
            }
        }
        persistence.forEach(context -> instance.persistence().put(context.unit(), context));
        return instance;
    }
}
