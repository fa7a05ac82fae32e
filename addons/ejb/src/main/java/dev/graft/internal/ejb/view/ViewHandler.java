package dev.graft.internal.ejb.view;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.loading.Methods;
import jakarta.ejb.EJBException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Passes the calls of a view on. It is written into stored sessions, so its name and its serial form are a promise. */
public record ViewHandler(Target target, Class<?> view) implements InvocationHandler, Serializable {
    private static final Object[] NONE = {};

    /** Makes a view. */
    public static <V> V of(Target target, Class<V> view) {
        ViewHandler handler = new ViewHandler(target, view);
        return view.cast(
                view.isInterface()
                        ? Proxy.newProxyInstance(view.getClassLoader(), new Class<?>[] {view}, handler)
                        : ViewClass.of(view).newView(handler));
    }

    /** Null for an object that is no view. */
    public static @Nullable ViewHandler behind(@Nullable Object object) {
        if (object == null) {
            return null;
        }
        Object handler = Proxy.isProxyClass(object.getClass())
                ? Proxy.getInvocationHandler(object)
                : ViewClass.handlerOf(object);
        return handler instanceof ViewHandler ours ? ours : null;
    }

    /** A subclass passes no method when it is serialized. */
    @Override
    public @Nullable Object invoke(Object proxy, @Nullable Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        if (method == null) {
            return new Stored(this);
        }
        if (Methods.isIdentity(method)) {
            return method.getParameterCount() == 0
                    ? (Object) hashCode()
                    : (Object) equals(behind(requireNonNull(arguments)[0]));
        }
        if (method.getDeclaringClass() == Object.class) {
            return "The session bean " + target.beanName() + " as " + view.getName();
        }
        if (!Modifier.isPublic(method.getModifiers())) {
            throw new EJBException(Names.of(method)
                    + " is not public, so it is no business method of the session bean. Make it public.");
        }
        return target.call(view, method, arguments == null ? NONE : arguments);
    }

    /** Stands in the stream for a generated subclass, which the reader may not have yet. */
    private record Stored(ViewHandler handler) implements Serializable {
        private Object readResolve() {
            return of(handler.target(), handler.view());
        }
    }
}
