package dev.graft.internal.ejb.model;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.descriptor.MethodPattern;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.loading.Methods;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.spi.Annotated;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.interceptor.ExcludeClassInterceptors;
import jakarta.interceptor.ExcludeDefaultInterceptors;
import jakarta.interceptor.Interceptors;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The interceptor classes that annotations and ejb-jar.xml list for a bean, in their order. Those that CDI binds come
 * after them.
 *
 * @param bean the bean
 * @param annotated its class, as extensions have left it
 * @param loader the application's class loader
 */
public record InterceptorRules(BeanDefinition<?> bean, AnnotatedType<?> annotated, ClassLoader loader) {
    private static final Map<InterceptionType, String> ELEMENTS = Map.of(
            InterceptionType.AROUND_INVOKE, "around-invoke",
            InterceptionType.AROUND_TIMEOUT, "around-timeout",
            InterceptionType.AROUND_CONSTRUCT, "around-construct",
            InterceptionType.POST_CONSTRUCT, "post-construct",
            InterceptionType.PRE_DESTROY, "pre-destroy",
            InterceptionType.POST_ACTIVATE, "post-activate",
            InterceptionType.PRE_PASSIVATE, "pre-passivate");

    /** {@code member} is null for a lifecycle event. */
    public List<Class<?>> classesFor(@Nullable Executable member) {
        List<XmlElement> ofBean = bindings(bean.getEjbName());
        Level type = new Level(
                annotated,
                ofBean.stream().filter(each -> each.child("method") == null).toList());
        Level own = new Level(
                Stream.concat(annotated.getMethods().stream(), annotated.getConstructors().stream())
                        .filter(each -> each.getJavaMember().equals(member))
                        .findFirst()
                        .orElse(null),
                ofBean.stream()
                        .filter(each -> member != null
                                && each.children("method").stream()
                                        .anyMatch(method -> new MethodPattern(method).matches(member)))
                        .toList());

        List<Class<?>> defaults = new Level(null, bindings("*")).after(List.of(), loader);
        List<Class<?>> above = new ArrayList<>(type.after(type.excludesDefaults() ? List.of() : defaults, loader));
        if (own.excludes(ExcludeClassInterceptors.class, "exclude-class-interceptors")) {
            above.retainAll(type.excludesDefaults() ? List.of() : defaults);
        }
        if (own.excludesDefaults()) {
            above.removeIf(
                    each -> defaults.contains(each) && !type.listed(loader).contains(each));
        }
        return own.after(above, loader);
    }

    private List<XmlElement> bindings(String name) {
        return bean.jar().assembly("interceptor-binding").stream()
                .filter(each -> Values.beanName(each.requiredText("ejb-name")).equals(name))
                .toList();
    }

    /** The methods that ejb-jar.xml names for an interceptor class. */
    public List<Method> declaredFor(Class<?> interceptor, InterceptionType event) {
        return bean.jar().all("interceptors", "interceptor").stream()
                .filter(each -> each.textOf("interceptor-class").equals(interceptor.getName()))
                .flatMap(each -> declaredIn(each, interceptor, event, 1))
                .toList();
    }

    /** The same for the bean's own class. */
    public List<Method> declaredForBean(InterceptionType event) {
        boolean around = event == InterceptionType.AROUND_INVOKE || event == InterceptionType.AROUND_TIMEOUT;
        return declaredIn(bean.xml(), bean.getBeanClass(), event, around ? 1 : 0)
                .toList();
    }

    private static Stream<Method> declaredIn(XmlElement parent, Class<?> type, InterceptionType event, int parameters) {
        return parent.children(requireNonNull(ELEMENTS.get(event))).stream().map(element -> {
            String name = element.requiredText(
                    element.child("method-name") != null ? "method-name" : "lifecycle-callback-method");
            String owner = element.textOf("class") + element.textOf("lifecycle-callback-class");
            return new Methods(type)
                    .all().stream()
                            .filter(method -> method.getName().equals(name) && method.getParameterCount() == parameters)
                            .filter(method -> owner.isEmpty()
                                    || owner.equals(type.getName())
                                    || owner.equals(method.getDeclaringClass().getName()))
                            .reduce((inherited, nearer) -> nearer)
                            .orElseThrow(() -> new ProblemException(
                                    element.location(),
                                    type.getName() + " has no method " + Text.plain(name)
                                            + (parameters == 0 ? "()." : "(InvocationContext)."),
                                    "Correct the element, or remove it."));
        });
    }

    /** What is said of all beans, of one class or of one member. */
    private record Level(@Nullable Annotated annotated, List<XmlElement> bindings) {
        boolean excludesDefaults() {
            return excludes(ExcludeDefaultInterceptors.class, "exclude-default-interceptors");
        }

        boolean excludes(Class<? extends Annotation> annotation, String element) {
            boolean excludes = annotated != null && annotated.isAnnotationPresent(annotation);
            for (XmlElement binding : bindings) {
                excludes = Values.flag(binding, element, excludes);
            }
            return excludes;
        }

        List<Class<?>> listed(ClassLoader loader) {
            List<Class<?>> classes = new ArrayList<>();
            Interceptors declared = annotated == null ? null : annotated.getAnnotation(Interceptors.class);
            if (declared != null) {
                classes.addAll(Arrays.<Class<?>>asList(declared.value()));
            }
            bindings.forEach(binding -> classes.addAll(Values.types(binding, "interceptor-class", loader)));
            return classes;
        }

        /** Those of the levels above and then its own, unless it gives an order for all. */
        List<Class<?>> after(List<Class<?>> above, ClassLoader loader) {
            Set<Class<?>> classes = new LinkedHashSet<>(above);
            classes.addAll(listed(loader));
            for (XmlElement binding : bindings) {
                for (XmlElement order : binding.children("interceptor-order")) {
                    List<Class<?>> ordered = Values.types(order, "interceptor-class", loader);
                    classes.removeAll(ordered);
                    if (!classes.isEmpty()) {
                        throw new ProblemException(
                                order.location(),
                                "The order leaves out "
                                        + classes.iterator().next().getName() + ", which applies here too.",
                                "Add it, or exclude it.");
                    }
                    classes.addAll(ordered);
                }
            }
            return List.copyOf(classes);
        }
    }
}
