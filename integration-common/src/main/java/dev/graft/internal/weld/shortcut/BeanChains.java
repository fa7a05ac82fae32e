package dev.graft.internal.weld.shortcut;

import static org.jboss.weld.interceptor.spi.model.InterceptionType.AROUND_INVOKE;

import dev.graft.internal.interception.InterceptorChain;
import dev.graft.internal.loading.Invocations;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.reader.AbstractInterceptorMetadata;
import org.jboss.weld.interceptor.spi.metadata.InterceptorClassMetadata;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jspecify.annotations.Nullable;

/** The chains of one bean's business methods. Each is worked out at its first call, and serves all instances. */
final class BeanChains {
    private final InterceptionModel model;
    private final List<InterceptorClassMetadata<?>> interceptors;
    private final Map<Method, MethodInvoker> interceptorMethods;

    private final Map<Method, InterceptorChain<ManagedBeanCall>> chains = new ConcurrentHashMap<>(2);

    /** All beans of an application share {@code interceptorMethods}. */
    BeanChains(InterceptionModel model, Map<Method, MethodInvoker> interceptorMethods) {
        this.model = model;
        this.interceptors = List.copyOf(model.getAllInterceptors());
        this.interceptorMethods = interceptorMethods;
    }

    /** The interceptors of one instance, in the order in which the chains number them. */
    Object[] instancesIn(InterceptionContext context) {
        Object[] instances = new Object[interceptors.size()];
        for (int i = 0; i < instances.length; i++) {
            instances[i] = context.getInterceptorInstance(interceptors.get(i));
        }
        return instances;
    }

    /** {@code method} is the method as its interceptors see it, and {@code body} what runs after the last of them. */
    InterceptorChain<ManagedBeanCall> of(Object target, Method method, Method body) {
        InterceptorChain<ManagedBeanCall> chain = chains.get(body);
        return chain != null ? chain : add(target, method, body);
    }

    private InterceptorChain<ManagedBeanCall> add(Object target, Method method, Method body) {
        if (!body.canAccess(target)) {
            body.setAccessible(true);
        }
        MethodInvoker end = MethodInvoker.withArguments(body);
        InterceptorChain<ManagedBeanCall> chain = new InterceptorChain<>(
                method,
                Objects.requireNonNullElse(model.getMemberInterceptorBindings(method), Set.of()),
                model.getTargetClassInterceptorMetadata().isInterceptorMethod(method) ? List.of() : linksOf(method),
                (call, arguments) -> end.invoke(call.target(), arguments));
        chains.put(body, chain);
        return chain;
    }

    private List<InterceptorChain.Link<ManagedBeanCall>> linksOf(Method method) {
        List<InterceptorChain.Link<ManagedBeanCall>> links = new ArrayList<>();
        for (InterceptorClassMetadata<?> interceptor : model.getInterceptors(AROUND_INVOKE, method)) {
            int number = interceptors.indexOf(interceptor);
            if (interceptor instanceof AbstractInterceptorMetadata declared) {
                for (MethodInvoker each : aroundInvoke(declared)) {
                    links.add((call, context) -> each.invoke(call.interceptor(number), context));
                }
            } else {
                links.add((call, context) -> runCustom(interceptor, call.interceptor(number), context));
            }
        }
        for (MethodInvoker each : aroundInvoke(model.getTargetClassInterceptorMetadata())) {
            links.add((call, context) -> each.invoke(call.target(), context));
        }
        return List.copyOf(links);
    }

    private List<MethodInvoker> aroundInvoke(AbstractInterceptorMetadata interceptor) {
        return interceptor.getInterceptorMethods(AROUND_INVOKE).stream()
                .map(method -> interceptorMethods.computeIfAbsent(method, MethodInvoker::withOneArgument))
                .toList();
    }

    /** An extension's own {@code Interceptor} has one method for all calls. */
    private static @Nullable Object runCustom(
            InterceptorClassMetadata<?> interceptor, Object instance, InvocationContext context) throws Exception {
        try {
            return interceptor
                    .getInterceptorInvocation(instance, AROUND_INVOKE)
                    .getInterceptorMethodInvocations()
                    .get(0)
                    .invoke(context);
        } catch (InvocationTargetException e) {
            throw Invocations.thrownBy(e);
        }
    }
}
