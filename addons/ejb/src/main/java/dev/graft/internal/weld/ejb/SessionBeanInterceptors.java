package dev.graft.internal.weld.ejb;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.InterceptorRules;
import dev.graft.internal.interception.InterceptorChain;
import dev.graft.internal.loading.Invocations;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.annotated.enhanced.EnhancedAnnotatedType;
import org.jboss.weld.bean.interceptor.CdiInterceptorFactory;
import org.jboss.weld.injection.producer.InterceptionModelInitializer;
import org.jboss.weld.interceptor.reader.AbstractInterceptorMetadata;
import org.jboss.weld.interceptor.reader.TargetClassInterceptorMetadata;
import org.jboss.weld.interceptor.spi.metadata.InterceptorClassMetadata;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.reflection.Reflections;
import org.jspecify.annotations.Nullable;

/**
 * Works out the interceptors of one bean: the default ones, those of its class and its method, those that CDI binds,
 * and its own methods. Weld does none of this for a session bean. All chains are made before the first instance.
 */
final class SessionBeanInterceptors {
    private final InterceptorRules rules;
    private final BeanManagerImpl manager;
    private final TargetClassInterceptorMetadata own;
    private final @Nullable InterceptionModel bound;
    private final List<InterceptorClassMetadata<?>> interceptors = new ArrayList<>();

    <T> SessionBeanInterceptors(
            InterceptorRules rules, EnhancedAnnotatedType<T> type, BeanManagerImpl manager, boolean ofCdi) {
        this.rules = rules;
        this.manager = manager;
        this.own = manager.getInterceptorMetadataReader().getTargetClassInterceptorMetadata(type);
        if (!ofCdi && !manager.getInterceptorModelRegistry().containsKey(type.slim())) {
            InterceptionModelInitializer.of(manager, type, null).init();
        }
        this.bound = manager.getInterceptorModelRegistry().get(type.slim());
    }

    /** Those that any chain has. An instance has one of each, in this order. */
    List<InterceptorClassMetadata<?>> interceptors() {
        return interceptors;
    }

    /** The bean's own methods for an event, those of a superclass first. */
    List<Method> ownMethods(InterceptionType event) {
        return accessible(own.getInterceptorMethods(ofWeld(event)), rules.declaredForBean(event));
    }

    /** Those of them that only ejb-jar.xml names. */
    List<Method> declaredMethods(InterceptionType event) {
        return ownMethods(event).stream()
                .filter(method -> !own.getInterceptorMethods(ofWeld(event)).contains(method))
                .toList();
    }

    /** For a business method or a time-out. */
    InterceptorChain<Call> around(InterceptionType event, Method method, Step end) {
        List<InterceptorChain.Link<Call>> links = links(event, method);
        ownMethods(event)
                .forEach(each -> links.add((call, context) -> Invocations.invoke(each, call.target(), context)));
        return new InterceptorChain<>(
                method, bindingsOf(method), List.copyOf(links), (call, arguments) -> end.run(call));
    }

    InterceptorChain<Call> construction(Constructor<?> constructor, Step end) {
        return new InterceptorChain<>(
                constructor,
                bindingsOf(constructor),
                links(InterceptionType.AROUND_CONSTRUCT, constructor),
                (call, arguments) -> end.run(call));
    }

    InterceptorChain<Call> lifecycle(InterceptionType event, Step end) {
        List<Method> methods = ownMethods(event);
        return new InterceptorChain<>(
                methods.isEmpty() ? null : methods.get(methods.size() - 1),
                bindingsOf(null),
                links(event, null),
                (call, arguments) -> end.run(call));
    }

    private List<InterceptorChain.Link<Call>> links(InterceptionType event, @Nullable Executable member) {
        List<InterceptorChain.Link<Call>> links = new ArrayList<>();
        for (Class<?> type : rules.classesFor(member)) {
            add(manager.getInterceptorMetadataReader().getPlainInterceptorMetadata(type), event, links);
        }
        if (bound != null) {
            (member instanceof Constructor<?>
                            ? bound.getConstructorInvocationInterceptors()
                            : bound.getInterceptors(ofWeld(event), (Method) member))
                    .stream()
                            .filter(each -> each.getInterceptorFactory() instanceof CdiInterceptorFactory<?>)
                            .forEach(each -> add(each, event, links));
        }
        return links;
    }

    private void add(
            InterceptorClassMetadata<?> interceptor, InterceptionType event, List<InterceptorChain.Link<Call>> links) {
        if (interceptors.stream().noneMatch(each -> each.getKey().equals(interceptor.getKey()))) {
            interceptors.add(interceptor);
        }
        int number = interceptors.stream()
                .map(InterceptorClassMetadata::getKey)
                .toList()
                .indexOf(interceptor.getKey());
        if (interceptor instanceof AbstractInterceptorMetadata ofClass) {
            for (Method method : accessible(
                    ofClass.getInterceptorMethods(ofWeld(event)),
                    rules.declaredFor(interceptor.getJavaClass(), event))) {
                links.add((call, context) ->
                        Invocations.invoke(method, call.instance().interceptors()[number], context));
            }
        } else {
            // An extension has made it, and it has no methods of its own.
            jakarta.enterprise.inject.spi.Interceptor<Object> custom =
                    Reflections.cast(((CdiInterceptorFactory<?>) interceptor.getInterceptorFactory()).getInterceptor());
            links.add((call, context) -> custom.intercept(event, call.instance().interceptors()[number], context));
        }
    }

    private Set<Annotation> bindingsOf(@Nullable Executable member) {
        if (bound == null) {
            return Set.of();
        }
        Set<Annotation> ofMember = member == null ? null : bound.getMemberInterceptorBindings(member);
        return ofMember != null ? ofMember : bound.getClassInterceptorBindings();
    }

    private static List<Method> accessible(List<Method> annotated, List<Method> declared) {
        List<Method> methods =
                Stream.concat(annotated.stream(), declared.stream()).distinct().toList();
        methods.forEach(method -> method.setAccessible(true));
        return methods;
    }

    private static org.jboss.weld.interceptor.spi.model.InterceptionType ofWeld(InterceptionType event) {
        return org.jboss.weld.interceptor.spi.model.InterceptionType.valueOf(event);
    }
}
