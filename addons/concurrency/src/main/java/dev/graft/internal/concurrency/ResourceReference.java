package dev.graft.internal.concurrency;

import dev.graft.internal.application.Applications;
import dev.graft.internal.concurrency.definition.ResourceDefinition;
import dev.graft.internal.weld.BeanManagers;
import jakarta.enterprise.inject.spi.BeanManager;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the application holds of a resource. It is written into stored sessions, so its name and its serial form are a promise. */
final class ResourceReference implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private @Nullable String contextId;
    private final transient @Nullable Supplier<BeanManager> manager;
    private final transient @Nullable ManagedResources resources;

    private ResourceReference(String name, ManagedResources resources, Supplier<BeanManager> manager) {
        this.name = name;
        this.resources = resources;
        this.manager = manager;
    }

    static Object to(ResourceDefinition definition, ManagedResources resources, Supplier<BeanManager> manager) {
        return Proxy.newProxyInstance(
                ResourceReference.class.getClassLoader(),
                new Class<?>[] {definition.kind().type()},
                new ResourceReference(definition.name(), resources, manager));
    }

    /** Null for an object that is no such reference. */
    static @Nullable String nameOf(@Nullable Object object) {
        return object instanceof Proxy && Proxy.getInvocationHandler(object) instanceof ResourceReference reference
                ? reference.name
                : null;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> name.equals(nameOf(arguments[0]));
                case "hashCode" -> name.hashCode();
                default -> name;
            };
        }
        ManagedResources all =
                resources != null ? resources : Applications.withId(contextId).get(ManagedResources.class);
        try {
            return method.invoke(all.shared(name), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    /** The container has no id yet when the reference is made. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        if (manager != null) {
            contextId = BeanManagers.containerId(manager.get());
        }
        out.defaultWriteObject();
    }
}
