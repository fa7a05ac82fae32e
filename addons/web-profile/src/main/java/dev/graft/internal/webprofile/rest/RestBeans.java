package dev.graft.internal.webprofile.rest;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.AmbiguousResolutionException;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Specializes;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.inject.Inject;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.MatrixParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.proxy.WeldClientProxy;
import org.jspecify.annotations.Nullable;

/** Makes through CDI the objects that Jersey would construct itself. A class that is a bean keeps its scope, and any other is made as a servlet would be. */
final class RestBeans {
    /** Jersey's extension fills the fields of a bean that has one of these on a field or a parameter. It overlooks one with only setters, or only a cookie. */
    private static final Set<Class<?>> SEEN_BY_JERSEY = Set.of(
            Context.class,
            ApplicationPath.class,
            HeaderParam.class,
            QueryParam.class,
            FormParam.class,
            MatrixParam.class,
            BeanParam.class,
            PathParam.class);

    private final BeanManager beans;
    private final InjectionManager jersey;
    private final Map<Class<?>, Optional<Maker>> makers = new ConcurrentHashMap<>();

    RestBeans(BeanManager beans, InjectionManager jersey) {
        this.beans = beans;
        this.jersey = jersey;
    }

    /** Null for a class that is left to Jersey, since it uses nothing of CDI, or injects what only HK2 has. */
    @Nullable
    Maker of(Class<?> type) {
        return isOfPlatform(type)
                ? null
                : makers.computeIfAbsent(type, key -> Optional.ofNullable(find(key)))
                        .orElse(null);
    }

    /** For a member of an object that HK2 injects. Null if no bean fits. */
    @Nullable
    Maker of(Type type, Set<Annotation> qualifiers) {
        Bean<?> bean = JavaTypes.raw(type).getName().matches("(org\\.glassfish|org\\.jvnet|jakarta\\.ws\\.rs)\\..*")
                ? null
                : beans.resolve(beans.getBeans(type, qualifiers.toArray(Annotation[]::new)));
        // Jersey's extension has beans that lead back to HK2.
        return bean == null || bean.getClass().getName().startsWith("org.glassfish.")
                ? null
                : ofBean(bean, type, false);
    }

    boolean isDependent(Class<?> type) {
        return of(type) != null
                && BeanManagers.ofClass(type, beans).getBeans(type, Any.Literal.INSTANCE).stream()
                        .anyMatch(bean -> bean.getBeanClass() == type && bean.getScope() == Dependent.class);
    }

    private static boolean isOfPlatform(Class<?> type) {
        return type.isPrimitive()
                || type.isArray()
                || type.getName()
                        .matches(
                                "(java|javax|jakarta|org\\.glassfish\\.(jersey|hk2)|org\\.jvnet|org\\.hibernate)\\..*");
    }

    private @Nullable Maker find(Class<?> type) {
        WeldManager manager = BeanManagers.ofClass(type, beans);
        Annotation[] qualifiers = Arrays.stream(type.getAnnotations())
                .filter(each -> manager.isQualifier(each.annotationType()))
                .toArray(Annotation[]::new);
        Set<Bean<?>> fitting = manager.getBeans(type, qualifiers).stream()
                .filter(WeldBeans::isOfClass)
                .collect(Collectors.toSet());
        Bean<?> bean = chosen(type, fitting, manager);
        if (isConstructedFromRequest(type)) {
            return null;
        }
        // One object for all requests would show each the parameters of the first.
        boolean mustBeNew = bean != null
                && bean.getScope() != Dependent.class
                && bean.getScope() != RequestScoped.class
                && hasParameterMembers(type);
        if (bean != null && !mustBeNew) {
            return ofBean(bean, type, needsHk2(type));
        }
        boolean scopedByHk2 = bean == null
                && Arrays.stream(type.getAnnotations())
                        .anyMatch(each -> each.annotationType().isAnnotationPresent(jakarta.inject.Scope.class));
        return scopedByHk2 || Modifier.isAbstract(type.getModifiers()) || !ComponentClasses.usesCdi(type, manager)
                ? null
                : withoutBean(type, manager);
    }

    private static boolean isConstructedFromRequest(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> !each.isAnnotationPresent(Inject.class))
                .flatMap(each -> Arrays.stream(each.getParameters()))
                .flatMap(RestBeans::annotationsOn)
                .anyMatch(each -> each == Context.class || isParameter(each));
    }

    private static boolean hasParameterMembers(Class<?> type) {
        return elementsOf(type)
                .filter(each -> each instanceof java.lang.reflect.Member)
                .flatMap(RestBeans::annotationsOn)
                .anyMatch(RestBeans::isParameter);
    }

    private static boolean isParameter(Class<?> annotation) {
        return annotation.getName().matches("(jakarta\\.ws\\.rs|org\\.glassfish\\.jersey)\\..*Param");
    }

    /** Among beans of several subclasses, it is that of the class itself. */
    private static @Nullable Bean<?> chosen(Class<?> type, Set<Bean<?>> fitting, BeanManager manager) {
        try {
            Bean<?> bean = manager.resolve(fitting);
            return bean == null
                            || bean.getBeanClass() == type
                            || bean.isAlternative()
                            || bean.getBeanClass().isAnnotationPresent(Specializes.class)
                            || Modifier.isAbstract(type.getModifiers())
                    ? bean
                    : null;
        } catch (AmbiguousResolutionException several) {
            return fitting.stream()
                    .filter(each -> each.getBeanClass() == type)
                    .findAny()
                    .orElse(null);
        }
    }

    private Maker ofBean(Bean<?> bean, Type type, boolean needsHk2) {
        return onEnd -> {
            CreationalContext<?> creation = beans.createCreationalContext(bean);
            Object reference = beans.getReference(bean, type, creation);
            onEnd.accept(creation::release);
            if (needsHk2 && (bean.getScope() == Dependent.class || bean.getScope() == RequestScoped.class)) {
                jersey.inject(
                        reference instanceof WeldClientProxy proxy
                                ? proxy.getMetadata().getContextualInstance()
                                : reference,
                        MembersOfRest.NAME);
            }
            return reference;
        };
    }

    private static boolean needsHk2(Class<?> type) {
        return !type.isAnnotationPresent(jakarta.ws.rs.Path.class)
                && elementsOf(type)
                        .filter(each -> !(each instanceof Executable))
                        .flatMap(RestBeans::annotationsOn)
                        .noneMatch(SEEN_BY_JERSEY::contains)
                && isOfRequest(type);
    }

    /** Whether it is a resource or a parameter bean, which is of use to one request only. */
    static boolean isOfRequest(Class<?> type) {
        return elementsOf(type)
                        .flatMap(RestBeans::annotationsOn)
                        .anyMatch(
                                each -> each != Context.class
                                        && each.getName()
                                                .matches(
                                                        "(jakarta\\.ws\\.rs|org\\.glassfish\\.jersey\\.media\\.multipart)\\.\\w+"))
                && !org.glassfish.jersey.internal.inject.Providers.isProvider(type);
    }

    private static Stream<Class<?>> annotationsOn(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations()).map(Annotation::annotationType);
    }

    private static Stream<AnnotatedElement> elementsOf(Class<?> type) {
        return Stream.concat(
                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass),
                        JavaTypes.interfacesOf(type).stream())
                .flatMap(each -> Stream.of(
                        new AnnotatedElement[] {each},
                        each.getDeclaredFields(),
                        each.getDeclaredMethods(),
                        each.getDeclaredConstructors()))
                .flatMap(Arrays::stream)
                .flatMap(element -> element instanceof Executable code
                        ? Stream.concat(Stream.of(element), Arrays.stream(code.getParameters()))
                        : Stream.of(element));
    }

    private <T> @Nullable Maker withoutBean(Class<T> type, WeldManager manager) {
        // HK2 prefers a constructor with parameters.
        if (Arrays.stream(type.getDeclaredConstructors()).noneMatch(each -> each.isAnnotationPresent(Inject.class))
                && Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() > 0)) {
            return null;
        }
        InjectionTarget<T> target;
        try {
            target = manager.getInjectionTargetFactory(manager.createAnnotatedType(type))
                    .createInjectionTarget(null);
            target.getInjectionPoints().forEach(manager::validate);
        } catch (RuntimeException unsatisfied) {
            Logger.getLogger("dev.graft")
                    .log(Level.FINE, "CDI cannot make " + type.getName() + ", so HK2 does", unsatisfied);
            return null;
        }
        return onEnd -> {
            CreationalContext<T> creation = manager.createCreationalContext(null);
            onEnd.accept(creation::release);
            T instance = target.produce(creation);
            target.inject(instance, creation);
            jersey.inject(instance, MembersOfRest.NAME);
            target.postConstruct(instance);
            onEnd.accept(() -> target.preDestroy(instance));
            return instance;
        };
    }

    /** Makes the objects of one class. */
    interface Maker {
        /** {@code onEnd} is given the steps that destroy the object, to be run in reverse. */
        Object make(Consumer<Runnable> onEnd);
    }
}
