package dev.graft.internal.weld.shortcut;

import dev.graft.internal.interception.InterceptedCall;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jboss.weld.bean.proxy.CombinedInterceptorAndDecoratorStackMethodHandler;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.jspecify.annotations.Nullable;

/** One call to a business method of a managed bean. */
final class ManagedBeanCall implements InterceptedCall {
    private final Object target;
    private final Object[] interceptors;
    private final Set<Annotation> bindings;
    private final Stack stack;

    /** While it is on top of the thread's stack, what the instance calls on itself is not intercepted. */
    private final CombinedInterceptorAndDecoratorStackMethodHandler handler;

    /** The thread of {@link #stack}, until the call has returned. */
    private @Nullable Thread caller = Thread.currentThread();

    private @Nullable Map<String, Object> data;

    ManagedBeanCall(Object target, Object[] interceptors, Set<Annotation> bindings, Stack stack) {
        this.interceptors = interceptors;
        this.target = target;
        this.bindings = bindings;
        this.stack = stack;
        this.handler = stack.peek();
    }

    /** The instance's own interceptor, by its number in {@link BeanChains}. */
    Object interceptor(int number) {
        return interceptors[number];
    }

    void returned() {
        caller = null;
    }

    @Override
    public Object target() {
        return target;
    }

    @Override
    @SuppressWarnings("deprecation") // Interceptors that were written for Weld look for this key.
    public synchronized Map<String, Object> contextData() {
        if (data == null) {
            data = new HashMap<>();
            data.put(WeldInvocationContext.INTERCEPTOR_BINDINGS_KEY, bindings);
        }
        return data;
    }

    @Override
    public @Nullable Object proceed(Callable<@Nullable Object> rest) throws Exception {
        Stack current = caller == Thread.currentThread() ? stack : InterceptorStacks.getStack();
        boolean pushed = current.startIfNotOnTop(handler);
        try {
            return rest.call();
        } finally {
            if (pushed) {
                current.end();
            }
        }
    }
}
