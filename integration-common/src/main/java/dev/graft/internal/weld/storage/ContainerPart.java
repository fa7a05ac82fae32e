package dev.graft.internal.weld.storage;

import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.PrivateMember;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import org.jboss.weld.Container;
import org.jboss.weld.annotated.slim.AnnotatedTypeIdentifier;
import org.jboss.weld.annotated.slim.SlimAnnotatedType;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bean.proxy.util.SerializableClientProxy;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.serialization.ConstructorHolder;
import org.jboss.weld.serialization.MethodHolder;
import org.jboss.weld.serialization.spi.BeanIdentifier;
import org.jboss.weld.serialization.spi.ContextualStore;
import org.jboss.weld.util.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * The name of a part of the container that is the same in the next build. Weld's own serial forms hold the id of the
 * container or of an archive, or the position of a method in its class. The kinds and the names are part of the stored
 * format.
 */
public record ContainerPart(char kind, String name) {
    private static final char CONTAINER = 'c';
    private static final char ARCHIVE = 'a';
    private static final char BEAN = 'b';
    private static final char TYPE = 't';
    private static final char MEMBER = 'm';
    private static final char PROXY = 'p';

    private static final Field BEAN_OF_PROXY = PrivateMember.BEAN_OF_PROXY.field();

    /** Null for an object that can be stored as it is. */
    @SuppressWarnings("ReferenceEquality") // Only the container's own string is its id. An equal one is a user's data.
    public static @Nullable ContainerPart of(Object object, WeldManager manager) {
        if (object == BeanManagers.containerId(manager)) {
            return new ContainerPart(CONTAINER, "");
        }
        if (object instanceof BeanManagerImpl archive) {
            return new ContainerPart(ARCHIVE, archive.getId());
        }
        if (object instanceof BeanIdentifier id) {
            Contextual<Object> bean = beansOf(manager).getContextual(id);
            return new ContainerPart(BEAN, (bean == null ? id : beansOf(manager).putIfAbsent(bean)).asString());
        }
        if (object instanceof SerializableClientProxy proxy) {
            return ofProxy(proxy, manager);
        }
        if (object instanceof AnnotatedTypeIdentifier type) {
            return new ContainerPart(TYPE, StableBeanIds.typeName(type));
        }
        if (object instanceof MethodHolder holder) {
            return ofMember(holder.get());
        }
        return object instanceof ConstructorHolder<?> holder ? ofMember(holder.get()) : null;
    }

    /** Weld can read a proxy back only if all types of its bean can be proxied, and a sealed one cannot. */
    private static @Nullable ContainerPart ofProxy(SerializableClientProxy proxy, WeldManager manager) {
        Contextual<Object> found =
                beansOf(manager).getContextual((BeanIdentifier) PrivateMember.read(BEAN_OF_PROXY, proxy));
        return found instanceof Bean<?> bean && !Proxies.isTypesProxyable(bean, manager.getServices())
                ? new ContainerPart(PROXY, beansOf(manager).putIfAbsent(bean).asString())
                : null;
    }

    private static ContainerPart ofMember(Executable member) {
        return new ContainerPart(MEMBER, member.getDeclaringClass().getName() + "#" + StableBeanIds.signature(member));
    }

    private static ContextualStore beansOf(WeldManager manager) {
        return manager.getServices().get(ContextualStore.class);
    }

    /** Null if the application no longer has it. */
    public @Nullable Object findIn(WeldManager main, ClassSource classes) throws IOException, ClassNotFoundException {
        BeanManagerImpl manager = BeanManagerProxy.unwrap(main);
        return switch (kind) {
            case CONTAINER -> manager.getContextId();
            case ARCHIVE ->
                Objects.requireNonNullElse(Container.instance(manager).getBeanManager(name), manager);
            case BEAN ->
                Optional.ofNullable(bean(manager))
                        .map(beansOf(manager)::putIfAbsent)
                        .orElse(null);
            case PROXY ->
                bean(manager) instanceof Bean<Object> bean
                        ? manager.getClientProxyProvider().getClientProxy(bean, Object.class)
                        : null;
            case TYPE -> type(manager, classes);
            case MEMBER -> member(classes);
            default -> null;
        };
    }

    private @Nullable Contextual<Object> bean(WeldManager manager) {
        return beansOf(manager).getContextual(name);
    }

    private Object type(WeldManager manager, ClassSource classes) throws IOException, ClassNotFoundException {
        if (bean(manager) instanceof AbstractClassBean<?> bean) {
            return bean.getAnnotated().getIdentifier();
        }
        // Not a bean: a superclass of one, or a class that was injected without being one.
        Class<?> type = classes.load(name.split(" as ", 2)[0]);
        return ((SlimAnnotatedType<?>) manager.createAnnotatedType(type)).getIdentifier();
    }

    private @Nullable Object member(ClassSource classes) throws IOException, ClassNotFoundException {
        String[] parts = name.split("#", 2);
        Class<?> owner = classes.load(parts[0]);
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

    /** Loads a class that a stream names, if the server allows it. */
    public interface ClassSource {
        Class<?> load(String name) throws IOException, ClassNotFoundException;
    }
}
