package dev.graft.internal.osgi.loading;

import dev.graft.internal.loading.Classes;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The class loader of one proxy. It sees the types that the proxy names, in whichever bundles they are, and Weld. */
public final class ProxyLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final Map<String, Class<?>> named = new HashMap<>();

    ProxyLoader(Collection<Class<?>> supertypes) {
        super("graft-proxy", ProxyLoader.class.getClassLoader());
        Set<Class<?>> walked = new HashSet<>();
        supertypes.forEach(type -> walk(type, walked));
    }

    /** A proxy of the JDK's for public interfaces. */
    public static Object proxy(List<Class<?>> interfaces, InvocationHandler handler) {
        return Proxy.newProxyInstance(new ProxyLoader(interfaces), interfaces.toArray(Class<?>[]::new), handler);
    }

    private void walk(@Nullable Class<?> type, Set<Class<?>> walked) {
        if (type == null || !walked.add(type)) {
            return;
        }
        add(type);
        Arrays.stream(type.getDeclaredMethods())
                .filter(method -> isInherited(method) && !Modifier.isStatic(method.getModifiers()))
                .forEach(method -> {
                    add(method.getReturnType());
                    addParametersOf(method);
                });
        Arrays.stream(type.getDeclaredConstructors())
                .filter(ProxyLoader::isInherited)
                .forEach(this::addParametersOf);
        walk(type.getSuperclass(), walked);
        Arrays.stream(type.getInterfaces()).forEach(each -> walk(each, walked));
    }

    private static boolean isInherited(Executable member) {
        return !Modifier.isPrivate(member.getModifiers());
    }

    private void addParametersOf(Executable member) {
        Stream.of(member.getParameterTypes(), member.getExceptionTypes())
                .flatMap(Arrays::stream)
                .forEach(this::add);
    }

    private void add(Class<?> type) {
        if (type.isArray()) {
            add(type.getComponentType());
        } else if (!type.isPrimitive()) {
            named.putIfAbsent(type.getName(), type);
        }
    }

    /** Those of the named types that another loader does not see. */
    List<Class<?>> hiddenFrom(@Nullable ClassLoader other) {
        return named.values().stream()
                .filter(type -> Classes.find(type.getName(), other) != type)
                .toList();
    }

    Class<?> define(String name, byte[] bytes) {
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = named.get(name);
        return type != null ? type : super.loadClass(name, resolve);
    }
}
