package dev.graft.internal.component;

import dev.graft.internal.naming.ResourceProviders;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptors;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EventListener;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.proxy.WeldConstruct;
import org.jspecify.annotations.Nullable;

/** Tells by reflection what a component needs, at far less cost than building Weld's model of its class. */
public final class ComponentClasses {
    private static final Set<Class<? extends Annotation>> MARKS =
            Set.of(Inject.class, PostConstruct.class, PreDestroy.class, Interceptors.class, AroundInvoke.class);

    private ComponentClasses() {}

    /** Whether the servlet container would manage instances of this class. */
    public static boolean isComponent(Class<?> type) {
        return Servlet.class.isAssignableFrom(type)
                || Filter.class.isAssignableFrom(type)
                || EventListener.class.isAssignableFrom(type);
    }

    public static boolean usesCdi(Class<?> type, WeldManager manager) {
        // A proxy to a bean, which has had all this from its own context.
        if (WeldConstruct.class.isAssignableFrom(type)) {
            return false;
        }
        try {
            for (Class<?> each = type; isOfApplication(each); each = each.getSuperclass()) {
                if (isMarked(manager, each)
                        || isMarked(manager, each.getDeclaredConstructors())
                        || isMarked(manager, each.getDeclaredFields())
                        || isMarked(manager, each.getDeclaredMethods())) {
                    return true;
                }
            }
            return false;
        } catch (LinkageError optionalDependencyMissing) {
            return false;
        }
    }

    /** Whether another container, such as Spring or Guice, seems to have injected the object. */
    public static boolean isInjectedAlready(Object instance) {
        try {
            if (isInjectedByConstructorAlone(instance.getClass())) {
                return true;
            }
            for (Class<?> each = instance.getClass(); isOfApplication(each); each = each.getSuperclass()) {
                List<String> methods = injectedMethodsOf(each);
                for (Field field : each.getDeclaredFields()) {
                    if ((field.isAnnotationPresent(Inject.class)
                                    || methods.stream()
                                            .anyMatch(name -> name.equalsIgnoreCase("set" + field.getName())))
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible()
                            && field.get(instance) != null) {
                        // A page constructs its tag handlers itself.
                        return interfacesOf(instance.getClass())
                                .noneMatch(type -> type.getName().equals("jakarta.servlet.jsp.tagext.JspTag"));
                    }
                }
            }
            return false;
        } catch (IllegalAccessException | LinkageError e) {
            return false;
        }
    }

    private static List<String> injectedMethodsOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Inject.class))
                .map(Method::getName)
                .toList();
    }

    /** Whoever has made an object of such a class has given it all that it asks for. */
    private static boolean isInjectedByConstructorAlone(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors()).allMatch(each -> each.getParameterCount() > 0)
                && Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(each -> each.isAnnotationPresent(Inject.class))
                && Stream.<Class<?>>iterate(type, ComponentClasses::isOfApplication, Class::getSuperclass)
                        .flatMap(each -> Stream.concat(
                                Arrays.stream(each.getDeclaredFields()), Arrays.stream(each.getDeclaredMethods())))
                        .noneMatch(member -> member.isAnnotationPresent(Inject.class));
    }

    /** Those of its supertypes too. */
    public static Stream<Class<?>> interfacesOf(Class<?> type) {
        return Stream.concat(
                        Arrays.stream(type.getInterfaces()),
                        Stream.concat(Arrays.stream(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                                .flatMap(ComponentClasses::interfacesOf))
                .distinct();
    }

    private static boolean isOfApplication(@Nullable Class<?> type) {
        return type != null
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("jakarta.servlet.");
    }

    private static boolean isMarked(WeldManager manager, AnnotatedElement... elements) {
        ResourceProviders addons = manager.getServices().get(ResourceProviders.class);
        for (AnnotatedElement element : elements) {
            for (Annotation annotation : element.getDeclaredAnnotations()) {
                Class<? extends Annotation> kind = annotation.annotationType();
                if (MARKS.contains(kind)
                        || manager.isInterceptorBinding(kind)
                        || manager.isStereotype(kind)
                        || addons.mayServe(kind.getName())) {
                    return true;
                }
            }
        }
        return false;
    }
}
