package dev.graft.internal.weld.shortcut;

import dev.graft.internal.interception.InterceptorChain;
import dev.graft.internal.loading.Invocations;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.proxy.InterceptorMethodHandler;
import org.jboss.weld.interceptor.proxy.InterceptorMethodInvocation;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.interceptor.spi.model.InterceptionType;
import org.jspecify.annotations.Nullable;

/** Runs the business methods of one instance through their interceptors. Weld's handler does the rest, and is stored in its place. */
@SuppressWarnings("serial") // Never serialized.
final class ChainHandler extends InterceptorMethodHandler {
    private final InterceptorMethodHandler welds;
    private final InterceptionContext interceptors;
    private final Map<Method, InterceptorChain<ManagedBeanCall>> chains = new ConcurrentHashMap<>(2);

    ChainHandler(InterceptorMethodHandler welds, InterceptionContext interceptors) {
        super(interceptors);
        this.welds = welds;
        this.interceptors = interceptors;
    }

    @Override
    public @Nullable Object invoke(Stack stack, Object target, Method method, @Nullable Method body, Object[] arguments)
            throws Throwable {
        if (body == null) {
            return welds.invoke(stack, target, method, null, arguments);
        }
        InterceptorChain<ManagedBeanCall> chain = chains.get(body);
        if (chain == null) {
            chain = chainOf(target, method, body);
            chains.put(body, chain);
        }
        if (chain.links().isEmpty()) {
            return welds.invoke(stack, target, method, body, arguments);
        }
        ManagedBeanCall call = new ManagedBeanCall(target, chain.bindings(), stack);
        try {
            return chain.run(call, arguments);
        } catch (InvocationTargetException e) {
            // Only a throwable that proceed() could not throw is still in its wrapper.
            Throwable cause = e.getCause();
            throw cause == null || cause instanceof Exception || cause instanceof Error ? e : cause;
        } finally {
            call.returned();
        }
    }

    /** {@code method} is the method as its interceptors see it, and {@code body} what runs after the last of them. */
    private InterceptorChain<ManagedBeanCall> chainOf(Object target, Method method, Method body) {
        if (!body.canAccess(target)) {
            body.setAccessible(true);
        }
        InterceptionModel model = interceptors.getInterceptionModel();
        List<InterceptorMethodInvocation> links = model.getTargetClassInterceptorMetadata()
                        .isInterceptorMethod(method)
                ? List.of()
                : interceptors.buildInterceptorMethodInvocations(target, method, InterceptionType.AROUND_INVOKE);
        return new InterceptorChain<>(
                method,
                Objects.requireNonNullElse(model.getMemberInterceptorBindings(method), Set.of()),
                links.stream().map(ChainHandler::linkTo).toList(),
                (call, arguments) -> Invocations.invoke(body, call.target(), arguments));
    }

    private static InterceptorChain.Link<ManagedBeanCall> linkTo(InterceptorMethodInvocation interceptor) {
        return (call, context) -> {
            try {
                return interceptor.invoke(context);
            } catch (InvocationTargetException e) {
                throw Invocations.thrownBy(e);
            }
        };
    }

    private Object writeReplace() {
        return welds;
    }
}
