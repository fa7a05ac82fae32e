package dev.graft.internal.jetty.facade;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Passes the calls of a {@link Mirror} on to Jetty's object, or to the static methods of a class. */
record MirrorHandler(Jetty jetty, Class<?> type, Object target) implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method called, @Nullable Object @Nullable [] given) {
        @Nullable Object[] arguments = given == null ? new Object[0] : given;
        if (called.getDeclaringClass() == Mirror.class) {
            return target;
        }
        if (called.getDeclaringClass() == Object.class) {
            return switch (called.getName()) {
                case "equals" -> arguments[0] instanceof Mirror other && other.target() == target;
                case "hashCode" -> System.identityHashCode(target);
                default -> target.toString();
            };
        }
        Method method = jetty.resolve(type, called);
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = forJetty(arguments[i], method.getParameterTypes()[i]);
        }
        return forGraft(Jetty.invoke(method, target, arguments), called.getGenericReturnType());
    }

    private static @Nullable Object forJetty(@Nullable Object argument, Class<?> wanted) {
        if (argument instanceof List<?> list) {
            List<Object> items = list.stream()
                    .map(each -> each instanceof Mirror mirror ? mirror.target() : each)
                    .toList();
            return wanted.isArray() ? items.toArray((Object[]) Array.newInstance(wanted.getComponentType(), 0)) : items;
        }
        return argument instanceof Mirror mirror ? mirror.target() : argument;
    }

    private @Nullable Object forGraft(@Nullable Object result, Type wanted) {
        if (wanted instanceof ParameterizedType list && list.getRawType() == List.class) {
            Collection<?> items = result instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) result;
            return items == null
                    ? List.of()
                    : items.stream()
                            .map(item -> forGraft(item, list.getActualTypeArguments()[0]))
                            .toList();
        }
        if (result != null && wanted instanceof Class<?> plain && Mirror.class.isAssignableFrom(plain)) {
            return jetty.view(plain.asSubclass(Mirror.class), result);
        }
        return result != null && wanted == String.class ? result.toString() : result;
    }

    /** The method of Jetty's class that a mirror's stands for, or null. */
    static @Nullable Method find(Class<?> type, Method mirrored) {
        Mirror.Calls names = mirrored.getAnnotation(Mirror.Calls.class);
        Method[] all = type.getMethods();
        for (String name : names == null ? new String[] {mirrored.getName()} : names.value()) {
            for (Method candidate : all) {
                if (candidate.getName().equals(name) && takes(candidate, mirrored.getParameterTypes())) {
                    return candidate;
                }
            }
        }
        return null;
    }

    private static boolean takes(Method candidate, Class<?>[] mirrored) {
        Class<?>[] parameters = candidate.getParameterTypes();
        return parameters.length == mirrored.length
                && IntStream.range(0, parameters.length).allMatch(i -> fits(mirrored[i], parameters[i]));
    }

    private static boolean fits(Class<?> mirrored, Class<?> parameter) {
        if (mirrored == Object.class || Mirror.class.isAssignableFrom(mirrored)) {
            return !parameter.isPrimitive() && parameter != String.class;
        }
        return parameter.isAssignableFrom(mirrored) || (mirrored == List.class && parameter.isArray());
    }
}
