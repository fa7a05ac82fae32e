package dev.graft.internal.weld;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import org.jboss.weld.Container;
import org.jspecify.annotations.Nullable;

/**
 * The private members of Weld that Graft relies on, for want of a public way. One that is gone stops the start with its
 * name, and fails a test.
 */
public enum PrivateMember {
    /** Makes a bean forget the instance that it remembers. */
    FORGET_INSTANCE("bean.ContextualInstanceStrategy", "destroy"),
    /** The interceptors of an instance. */
    INTERCEPTORS("interceptor.proxy.InterceptorMethodHandler", "ctx"),
    /** Each thread's stack of intercepted instances. */
    THREADS_STACK("bean.proxy.InterceptionDecorationContext", "interceptionContexts"),
    /** Whether that stack is discarded after each call. */
    DISCARDS_STACK("bean.proxy.InterceptionDecorationContext$Stack", "removeWhenEmpty"),
    /** The bean of a client proxy in a stream. */
    BEAN_OF_PROXY("bean.proxy.util.SerializableClientProxy", "beanId"),
    /** A container's bean managers, by the ids of their archives. */
    MANAGERS("Container", "managers"),
    /** The session beans that a thread is making. It is part of weld-ejb. */
    SESSION_BEANS_BEING_MADE("module.ejb.SessionBeanAwareInjectionPointBean", "CONTEXTUAL_SESSION_BEANS");

    private final String owner;
    private final String member;

    PrivateMember(String owner, String member) {
        this.owner = owner;
        this.member = member;
    }

    public Field field() {
        try {
            Field field = owner().getDeclaredField(member);
            field.setAccessible(true);
            return field;
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw missing(e);
        }
    }

    public Method method(Class<?>... parameters) {
        try {
            Method method = owner().getDeclaredMethod(member, parameters);
            method.setAccessible(true);
            return method;
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw missing(e);
        }
    }

    public VarHandle handle() {
        try {
            return MethodHandles.privateLookupIn(owner(), MethodHandles.lookup())
                    .unreflectVarHandle(field());
        } catch (ReflectiveOperationException e) {
            throw missing(e);
        }
    }

    /** The value of a static field. */
    public <T> T constant(Class<T> type) {
        return type.cast(read(field(), null));
    }

    /** The value of a field that {@link #field} has given. */
    public static Object read(Field field, @Nullable Object of) {
        try {
            return field.get(of);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private Class<?> owner() throws ClassNotFoundException {
        return Class.forName("org.jboss.weld." + owner, false, Container.class.getClassLoader());
    }

    private LinkageError missing(Exception cause) {
        return new LinkageError(
                "Graft cannot reach org.jboss.weld." + owner + "." + member + " in Weld " + WeldContainers.version()
                        + ". Use the version of Weld that Graft depends on, and keep it off the module path.",
                cause);
    }
}
