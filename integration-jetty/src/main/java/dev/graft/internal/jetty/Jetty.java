package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.ComponentClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of Jetty's, with the means to call its public methods and to implement Jetty's interfaces. */
record Jetty(Object target) {
    /** Whether the object's class is of Jetty's, or extends one that is. */
    static boolean is(@Nullable Object object, String simpleName) {
        for (Class<?> type = object == null ? null : object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("org.eclipse.jetty.")
                    && type.getSimpleName().equals(simpleName)) {
                return true;
            }
        }
        return false;
    }

    /** Calls the one public constructor of a class that takes these arguments. */
    static Jetty construct(Class<?> type, Object... arguments) {
        for (Constructor<?> candidate : type.getConstructors()) {
            if (accepts(candidate, arguments)) {
                try {
                    return new Jetty(candidate.newInstance(arguments));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        throw new Jetty(type).unsupported("such constructor of " + type.getName(), null);
    }

    /** Calls a method that returns another object of Jetty's. */
    Jetty get(String method, Object... arguments) {
        return new Jetty(requireNonNull(call(method, arguments), method));
    }

    /** Calls a method that returns an array or a collection of Jetty's objects. */
    List<Jetty> list(String method, Object... arguments) {
        Object result = call(method, arguments);
        Collection<?> items = result instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) result;
        return items == null ? List.of() : items.stream().map(Jetty::new).toList();
    }

    /** Calls a method. If the target is a class, calls a static method of it. */
    @Nullable
    Object call(String method, Object... arguments) {
        Class<?> type = target instanceof Class<?> named ? named : target.getClass();
        for (Method candidate : type.getMethods()) {
            if (candidate.getName().equals(method) && accepts(candidate, arguments)) {
                return invoke(candidate, target, arguments);
            }
        }
        throw unsupported(type.getName() + "." + method, null);
    }

    boolean has(String method) {
        return Arrays.stream(target.getClass().getMethods())
                .anyMatch(each -> each.getName().equals(method));
    }

    /** Reads a field that Jetty has no getter for. Null if Jetty runs as modules, which are closed. */
    @Nullable
    Jetty field(String name) {
        try {
            Field field = target.getClass().getDeclaredField(name);
            return field.trySetAccessible() ? new Jetty(field.get(target)) : null;
        } catch (ReflectiveOperationException e) {
            throw unsupported(target.getClass().getName() + "." + name, e);
        }
    }

    /** Passes a call on to an object, and throws what that throws. */
    static @Nullable Object pass(Object to, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(to, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }

    Method method(String className, String method, Class<?>... parameters) {
        try {
            return type(className).getMethod(method, parameters);
        } catch (NoSuchMethodException e) {
            throw unsupported(className + "." + method, e);
        }
    }

    Method declaredMethod(String className, String method, Class<?>... parameters) {
        try {
            return type(className).getDeclaredMethod(method, parameters);
        } catch (NoSuchMethodException e) {
            throw unsupported(className + "." + method, e);
        }
    }

    private static boolean accepts(Executable method, Object[] arguments) {
        Class<?>[] parameters = method.getParameterTypes();
        return parameters.length == arguments.length
                && IntStream.range(0, arguments.length)
                        .allMatch(i -> MethodType.methodType(parameters[i])
                                .wrap()
                                .returnType()
                                .isInstance(arguments[i]));
    }

    /** Calls a method that has been found before. */
    static @Nullable Object invoke(Method method, @Nullable Object on, @Nullable Object... arguments) {
        try {
            return accessible(method).invoke(on, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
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

    /** A method for the path of each request, found once. It takes and returns {@code Object}. */
    MethodHandle handle(String className, String method, Class<?>... parameters) {
        try {
            MethodHandle handle = MethodHandles.lookup().unreflect(method(className, method, parameters));
            return handle.asType(handle.type().generic());
        } catch (ReflectiveOperationException e) {
            throw unsupported(className + "." + method, e);
        }
    }

    /** Loads a class of Jetty's. A name that starts with a dot is taken from the target's own environment. */
    Class<?> type(String name) {
        Class<?> own = target.getClass();
        while (!own.getName().matches("org\\.eclipse\\.jetty\\.ee[0-9]+\\..*")) {
            own = own.getSuperclass();
        }
        String environment = own.getName().replaceFirst("(\\.ee[0-9]+)\\..*", "$1");
        try {
            return Class.forName(name.startsWith(".") ? environment + name : name, false, own.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw unsupported(name, e);
        }
    }

    /** Implements an interface of Jetty's. The handler gets each method's name, and null is a fine answer to most. */
    Object implement(String interfaceName, Handler handler) {
        return implement(type(interfaceName), handler);
    }

    static Object implement(Class<?> type, Handler handler) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "toString" -> "Graft's " + type.getSimpleName();
                    default -> handler.handle(method, arguments);
                });
    }

    private IllegalStateException unsupported(String what, @Nullable Exception cause) {
        String version =
                Objects.toString(target.getClass().getPackage().getImplementationVersion(), "(unknown version)");
        return new IllegalStateException(
                "Jetty " + version + " has no " + what + ". Graft works with Jetty 12.0 and 12.1, in ee10 and ee11.",
                cause);
    }

    /** The body of all methods of an interface. */
    interface Handler {
        @Nullable
        Object handle(Method method, Object[] arguments) throws Throwable;
    }
}
