package dev.graft.internal.storage;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jboss.weld.Container;
import org.jboss.weld.annotated.slim.AnnotatedTypeIdentifier;
import org.jboss.weld.annotated.slim.SlimAnnotatedType;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.proxy.util.SerializableClientProxy;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.serialization.ConstructorHolder;
import org.jboss.weld.serialization.MethodHolder;
import org.jboss.weld.serialization.spi.BeanIdentifier;
import org.jboss.weld.serialization.spi.ContextualStore;
import org.jboss.weld.util.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the stream for a part of the container, and finds that part by name when it is read. Weld's own forms
 * depend on the build: they hold the id of the container or of an archive, or the position of a method in its class. The name and the
 * serial form of this class are part of the stored format.
 */
final class StoredName implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final char CONTAINER = 'c';
    private static final char ARCHIVE = 'a';
    private static final char BEAN = 'b';
    private static final char TYPE = 't';
    private static final char MEMBER = 'm';
    private static final char PROXY = 'p';

    private static final Field BEAN_OF_PROXY = beanOfProxy();

    private final char kind;
    private final String name;
    private transient @Nullable Object target;

    private StoredName(char kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    @SuppressWarnings("ReferenceEquality") // Only the container's own string is its id. An equal one is a user's data.
    static Object inPlaceOf(Object object, BeanManagerImpl manager) {
        if (object == manager.getContextId()) {
            return new StoredName(CONTAINER, "");
        }
        if (object instanceof BeanManagerImpl archive) {
            return new StoredName(ARCHIVE, archive.getId());
        }
        if (object instanceof BeanIdentifier id) {
            ContextualStore store = manager.getServices().get(ContextualStore.class);
            Contextual<Object> bean = store.getContextual(id);
            return new StoredName(BEAN, (bean == null ? id : store.putIfAbsent(bean)).asString());
        }
        if (object instanceof SerializableClientProxy proxy) {
            return of(proxy, manager);
        }
        if (object instanceof AnnotatedTypeIdentifier type) {
            return new StoredName(TYPE, StableBeanIds.typeName(type));
        }
        if (object instanceof MethodHolder holder) {
            return of(holder.get());
        }
        if (object instanceof ConstructorHolder<?> holder) {
            return of(holder.get());
        }
        return object;
    }

    /** Weld can read a proxy back only if all types of its bean can be proxied, and a sealed one cannot. */
    private static Object of(SerializableClientProxy proxy, BeanManagerImpl manager) {
        ContextualStore store = manager.getServices().get(ContextualStore.class);
        try {
            Contextual<Object> found = store.getContextual((BeanIdentifier) BEAN_OF_PROXY.get(proxy));
            return found instanceof Bean<?> bean && !Proxies.isTypesProxyable(bean, manager.getServices())
                    ? new StoredName(PROXY, store.putIfAbsent(bean).asString())
                    : proxy;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field beanOfProxy() {
        try {
            Field field = SerializableClientProxy.class.getDeclaredField("beanId");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static StoredName of(Executable member) {
        return new StoredName(MEMBER, member.getDeclaringClass().getName() + "#" + StableBeanIds.signature(member));
    }

    private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
        stream.defaultReadObject();
        if (!(stream instanceof BeanInput in)) {
            throw new InvalidObjectException("Only Graft reads the content of a stored session");
        }
        BeanManagerImpl manager = in.manager();
        target = switch (kind) {
            case CONTAINER -> manager.getContextId();
            case ARCHIVE ->
                Objects.requireNonNullElse(Container.instance(manager).getBeanManager(name), manager);
            case BEAN -> bean(manager);
            case PROXY -> proxy(manager);
            case TYPE -> type(in);
            case MEMBER -> member(in);
            default -> null;
        };
        if (target == null) {
            throw new InvalidObjectException("it refers to " + name + ", which the application no longer has");
        }
    }

    private Object readResolve() {
        return requireNonNull(target);
    }

    private @Nullable Object bean(BeanManagerImpl manager) {
        ContextualStore store = manager.getServices().get(ContextualStore.class);
        Contextual<Object> bean = store.getContextual(name);
        return bean == null ? null : store.putIfAbsent(bean);
    }

    private @Nullable Object proxy(BeanManagerImpl manager) {
        Contextual<Object> found =
                manager.getServices().get(ContextualStore.class).getContextual(name);
        return found instanceof Bean<Object> bean
                ? manager.getClientProxyProvider().getClientProxy(bean, Object.class)
                : null;
    }

    private @Nullable Object type(BeanInput in) throws IOException, ClassNotFoundException {
        BeanManagerImpl manager = in.manager();
        if (manager.getServices().get(ContextualStore.class).<Contextual<Object>, Object>getContextual(name)
                instanceof AbstractClassBean<?> bean) {
            return bean.getAnnotated().getIdentifier();
        }
        // Not a bean: a superclass of one, or a class that was injected without being one.
        Class<?> type = in.load(name.split(" as ", 2)[0]);
        return ((SlimAnnotatedType<?>) manager.createAnnotatedType(type)).getIdentifier();
    }

    private @Nullable Object member(BeanInput in) throws IOException, ClassNotFoundException {
        String[] parts = name.split("#", 2);
        Class<?> owner = in.load(parts[0]);
        for (Method method : owner.getDeclaredMethods()) {
            if (!method.isBridge() && StableBeanIds.signature(method).equals(parts[1])) {
                return MethodHolder.of(method);
            }
        }
        for (Constructor<?> constructor : owner.getDeclaredConstructors()) {
            if (StableBeanIds.signature(constructor).equals(parts[1])) {
                return ConstructorHolder.of(constructor);
            }
        }
        return null;
    }
}
