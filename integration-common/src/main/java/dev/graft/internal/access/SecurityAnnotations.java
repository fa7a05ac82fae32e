package dev.graft.internal.access;

import dev.graft.internal.loading.Methods;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.WeldBeans;
import dev.graft.spi.AccessRule;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.weld.proxy.WeldClientProxy;
import org.jspecify.annotations.Nullable;

/** Reads {@code @RolesAllowed}, {@code @PermitAll} and {@code @DenyAll}, for everything that enforces them. */
public final class SecurityAnnotations {
    private SecurityAnnotations() {}

    /**
     * The rule of Jakarta Annotations: that of the method, or else that of the class which declares it. Null if neither
     * has one. {@code method} is one that {@code type} has, and has not overridden.
     */
    public static @Nullable AccessRule of(Class<?> type, Method method) {
        AccessRule own = on(method);
        // A default method of an interface goes by the class.
        return own != null ? own : on(method.getDeclaringClass().isInterface() ? type : method.getDeclaringClass());
    }

    /**
     * The rule for a REST resource, where a class also guards what it inherits, and where a method takes annotations
     * from its {@code definition} in a supertype. What it inherits can close it further, but never open it.
     */
    public static @Nullable AccessRule ofResource(Class<?> type, Method method, Method definition) {
        AccessRule own = on(method);
        if (own != null) {
            return own;
        }
        AccessRule ofClass = on(method.getDeclaringClass());
        for (Class<?> each = type;
                isOpen(ofClass) && each != null && each != method.getDeclaringClass();
                each = each.getSuperclass()) {
            AccessRule nearer = on(each);
            ofClass = nearer != null ? nearer : ofClass;
        }
        AccessRule inherited = on(definition);
        if (ofClass == null) {
            return inherited != null ? inherited : on(definition.getDeclaringClass());
        }
        return inherited == null ? ofClass : ofClass.and(inherited);
    }

    /** The rule of {@link #ofResource}, where each declaration of the method in a supertype counts as its definition. */
    static @Nullable AccessRule withAllDefinitions(Class<?> type, Method method, Methods ofType) {
        return Stream.concat(
                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass),
                        JavaTypes.interfacesOf(type).stream())
                .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
                .filter(each -> each.getName().equals(method.getName())
                        && !each.isSynthetic()
                        && method.equals(ofType.behind(each)))
                .flatMap(definition -> Stream.ofNullable(ofResource(type, method, definition)))
                .reduce(AccessRule::and)
                .orElse(null);
    }

    private static boolean isOpen(@Nullable AccessRule rule) {
        return rule == null || rule.isOpen();
    }

    /** Null if the element says nothing. Of several annotations, which the specification forbids, the strictest counts. */
    public static @Nullable AccessRule on(AnnotatedElement element) {
        if (element.isAnnotationPresent(DenyAll.class)) {
            return AccessRule.CLOSED;
        }
        RolesAllowed allowed = element.getAnnotation(RolesAllowed.class);
        if (allowed != null) {
            return AccessRule.anyOf(List.of(allowed.value()));
        }
        return element.isAnnotationPresent(PermitAll.class) ? AccessRule.OPEN : null;
    }

    /** The class whose methods run when an object is called. A proxy has none of its annotations. */
    public static Class<?> classBehind(Object instance) {
        if (instance instanceof WeldClientProxy proxy) {
            Bean<?> bean = proxy.getMetadata().getBean();
            // Only the instance of a producer tells its class. That of any other bean need not be made for this.
            return WeldBeans.isOfClass(bean)
                    ? bean.getBeanClass()
                    : classBehind(proxy.getMetadata().getContextualInstance());
        }
        return classBehind(instance.getClass());
    }

    /** The class of the source that a generated one extends. One that stands for interfaces alone is returned as it is. */
    public static Class<?> classBehind(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        boolean generated = type.isSynthetic() || type.getName().contains("$$");
        return generated && parent != null && parent != Object.class && parent != Proxy.class
                ? classBehind(parent)
                : type;
    }
}
