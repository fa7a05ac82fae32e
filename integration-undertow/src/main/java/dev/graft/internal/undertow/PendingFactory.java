package dev.graft.internal.undertow;

import io.undertow.servlet.api.InstanceFactory;
import io.undertow.servlet.api.InstanceHandle;
import io.undertow.servlet.util.DefaultClassIntrospector;

/**
 * Creates a component that Graft turns out not to manage.
 *
 * @param type the class of the component
 * @param <T> its type
 */
public record PendingFactory<T>(Class<T> type) implements InstanceFactory<T> {
    @Override
    public InstanceHandle<T> createInstance() throws InstantiationException {
        try {
            return DefaultClassIntrospector.INSTANCE.createInstanceFactory(type).createInstance();
        } catch (NoSuchMethodException e) {
            throw new InstantiationException(
                    type.getName() + " needs a constructor with @Inject, or one without parameters.");
        }
    }
}
