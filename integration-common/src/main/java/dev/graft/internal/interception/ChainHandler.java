package dev.graft.internal.interception;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.proxy.InterceptorMethodHandler;
import org.jspecify.annotations.Nullable;

/** Runs the business methods of one instance through their interceptors. Weld's handler does the rest, and is stored in its place. */
@SuppressWarnings("serial") // Never serialized.
final class ChainHandler extends InterceptorMethodHandler {
    private final InterceptorMethodHandler welds;
    private final InterceptionContext interceptors;
    private final Map<Method, Chain> chains = new ConcurrentHashMap<>(2);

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
        Chain chain = chains.get(body);
        if (chain == null) {
            chain = Chain.of(interceptors, target, method, body);
            chains.put(body, chain);
        }
        return chain.links().isEmpty()
                ? welds.invoke(stack, target, method, body, arguments)
                : new Invocation(chain, target, stack).run(arguments);
    }

    private Object writeReplace() {
        return welds;
    }
}
