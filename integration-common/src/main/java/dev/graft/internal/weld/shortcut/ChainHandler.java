package dev.graft.internal.weld.shortcut;

import dev.graft.internal.interception.InterceptorChain;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.proxy.InterceptorMethodHandler;
import org.jspecify.annotations.Nullable;

/** Runs the business methods of one instance through their interceptors. Weld's handler does the rest, and is stored in its place. */
@SuppressWarnings("serial") // Never serialized.
final class ChainHandler extends InterceptorMethodHandler {
    private final InterceptorMethodHandler welds;
    private final BeanChains chains;
    private final Object[] interceptors;

    ChainHandler(InterceptorMethodHandler welds, InterceptionContext context, BeanChains chains) {
        super(context);
        this.welds = welds;
        this.chains = chains;
        this.interceptors = chains.instancesIn(context);
    }

    @Override
    public @Nullable Object invoke(Stack stack, Object target, Method method, @Nullable Method body, Object[] arguments)
            throws Throwable {
        if (body == null) {
            return welds.invoke(stack, target, method, null, arguments);
        }
        InterceptorChain<ManagedBeanCall> chain = chains.of(target, method, body);
        if (chain.links().isEmpty()) {
            return welds.invoke(stack, target, method, body, arguments);
        }
        ManagedBeanCall call = new ManagedBeanCall(target, interceptors, chain.bindings(), stack);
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

    private Object writeReplace() {
        return welds;
    }
}
