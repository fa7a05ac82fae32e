package dev.graft.internal.jetty.facade;

import dev.graft.internal.component.ComponentClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One application's way to Jetty's classes. It finds each method once, and names the version that lacks one. */
public final class Jetty {
    private final Class<?> anchor;

    // Not static, and no ClassValue: either would tie one class loader's life to the other's.
    private final Map<List<Object>, Method> resolved = new ConcurrentHashMap<>();

    /** {@code ofContext} is any object of Jetty's that belongs to the application's environment. */
    public Jetty(Object ofContext) {
        this.anchor = ofContext.getClass();
    }

    /** Whether an object is of the class of Jetty's that a mirror stands for. */
    public static boolean is(Class<? extends Mirror> mirror, @Nullable Object object) {
        Object target = object instanceof Mirror view ? view.target() : object;
        for (Class<?> type = target == null ? null : target.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("org.eclipse.jetty.")
                    && type.getSimpleName().equals(mirror.getSimpleName())) {
                return true;
            }
        }
        return false;
    }

    /** A view of an object that is known to be of that type. */
    public <M extends Mirror> M view(Class<M> mirror, Object object) {
        Object target = object instanceof Mirror view ? view.target() : object;
        return proxy(mirror, target.getClass(), target);
    }

    /** A view of an object, or null if it is of another class. */
    public <M extends Mirror> @Nullable M viewIf(Class<M> mirror, @Nullable Object object) {
        return object != null && is(mirror, object) ? view(mirror, object) : null;
    }

    /** A view of the static methods of a class in a package. */
    <M extends Mirror> M statics(Class<M> mirror, String inPackage) {
        Class<?> type = type(inPackage + mirror.getSimpleName());
        return proxy(mirror, type, type);
    }

    private <M extends Mirror> M proxy(Class<M> mirror, Class<?> type, Object target) {
        return mirror.cast(Proxy.newProxyInstance(
                mirror.getClassLoader(), new Class<?>[] {mirror}, new MirrorHandler(this, type, target)));
    }

    /** A new object of the same class as another, from the public constructor with that many parameters. */
    public <M extends Mirror> M another(Class<M> mirror, M like, Object... arguments) {
        for (Constructor<?> candidate : like.target().getClass().getConstructors()) {
            if (candidate.getParameterCount() == arguments.length) {
                try {
                    return view(mirror, candidate.newInstance(arguments));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        throw unsupported("such constructor of " + like.target().getClass().getName(), null);
    }

    Method resolve(Class<?> type, Method mirrored) {
        return resolved.computeIfAbsent(List.of(type, mirrored), key -> {
            Method found = MirrorHandler.find(type, mirrored);
            if (found == null) {
                throw unsupported(type.getName() + "." + mirrored.getName(), null);
            }
            return accessible(found);
        });
    }

    /** The method is public, but its class may not be, and a module lets only its exported types be used. */
    private static Method accessible(Method method) {
        if (method.trySetAccessible()) {
            return method;
        }
        Class<?> owner = method.getDeclaringClass();
        return Stream.concat(
                        ComponentClasses.interfacesOf(owner),
                        Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass))
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(each -> each.getName().equals(method.getName())
                        && Arrays.equals(each.getParameterTypes(), method.getParameterTypes())
                        && each.trySetAccessible())
                .findFirst()
                .orElse(method);
    }

    /** The context's environment, such as ee10. */
    public String environment() {
        return ofEnvironment().getName().replaceFirst(".*\\.(ee[0-9]+)\\..*", "$1");
    }

    private Class<?> ofEnvironment() {
        Class<?> own = anchor;
        while (!own.getName().matches("org\\.eclipse\\.jetty\\.ee[0-9]+\\..*")) {
            own = own.getSuperclass();
        }
        return own;
    }

    /** Loads a class by its name below {@code org.eclipse.jetty}. One that starts with a dot is of the environment. */
    Class<?> type(String name) {
        String full = "org.eclipse.jetty." + (name.startsWith(".") ? environment() : "") + name;
        try {
            return Class.forName(full, false, ofEnvironment().getClassLoader());
        } catch (ClassNotFoundException e) {
            throw unsupported(full, e);
        }
    }

    boolean has(String name) {
        try {
            return type(name) != null;
        } catch (IllegalStateException missing) {
            return false;
        }
    }

    /** A public method, or one that the class itself declares, for callers that keep it. */
    Method method(Class<?> type, String name, Class<?>... parameters) {
        try {
            return accessible(type.getMethod(name, parameters));
        } catch (NoSuchMethodException notPublic) {
            try {
                return type.getDeclaredMethod(name, parameters);
            } catch (NoSuchMethodException e) {
                throw unsupported(type.getName() + "." + name, e);
            }
        }
    }

    /** A method for the path of each request. It takes and returns {@code Object}. */
    MethodHandle handle(Class<?> type, String name, Class<?>... parameters) {
        try {
            MethodHandle handle = MethodHandles.lookup().unreflect(method(type, name, parameters));
            return handle.asType(handle.type().generic());
        } catch (IllegalAccessException e) {
            throw unsupported(type.getName() + "." + name, e);
        }
    }

    /** The object that the application has registered. Null if it has given a class, or if Jetty runs as modules. */
    public @Nullable Object givenTo(ServletTypes.BaseHolder holder) {
        return field(type(".servlet.BaseHolder"), "_instance", holder.target());
    }

    /** The jars of the server that Jetty is about to scan for an application, as a list that can be changed. */
    public List<?> serverJarsToScan(ServletTypes.MetaData of) {
        return field(type(".webapp.MetaData"), "_orderedContainerResources", of.target()) instanceof List<?> jars
                ? jars
                : new ArrayList<>();
    }

    /** Reads a field that has no getter. Null if Jetty runs as modules, which are closed. */
    @Nullable
    Object field(Class<?> type, String name, @Nullable Object of) {
        try {
            Field field = type.getDeclaredField(name);
            return field.trySetAccessible() ? field.get(of) : null;
        } catch (ReflectiveOperationException e) {
            throw unsupported(type.getName() + "." + name, e);
        }
    }

    static @Nullable Object invoke(Method method, @Nullable Object on, @Nullable Object... arguments) {
        try {
            return method.invoke(on, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Implements an interface of the server's. Null is a fine answer to most of its methods. */
    public static Object implement(Class<?> type, Handler handler) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "toString" -> "Graft's " + type.getSimpleName();
                    default -> handler.handle(method, arguments);
                });
    }

    private IllegalStateException unsupported(String what, @Nullable Exception cause) {
        String version = Objects.toString(anchor.getPackage().getImplementationVersion(), "(unknown version)");
        return new IllegalStateException(
                "Jetty " + version + " has no " + what + ". Graft works with Jetty 12.0 and 12.1, in ee10 and ee11.",
                cause);
    }

    /** The body of all methods of an interface. */
    public interface Handler {
        @Nullable
        Object handle(Method method, Object[] arguments) throws Exception;
    }
}
