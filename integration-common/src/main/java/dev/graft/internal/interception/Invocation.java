package dev.graft.internal.interception;

import dev.graft.internal.state.InterceptorStacks;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.weld.bean.proxy.CombinedInterceptorAndDecoratorStackMethodHandler;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.jboss.weld.util.reflection.Reflections;
import org.jspecify.annotations.Nullable;

/** One call through a {@link Chain}. An interceptor may proceed more than once, later, or on another thread. */
final class Invocation {
    private final Chain chain;
    private final Object target;
    private final Stack stack;

    /** While it is on top of the thread's stack, what the instance calls on itself is not intercepted. */
    private final CombinedInterceptorAndDecoratorStackMethodHandler handler;

    /** The thread of {@link #stack}, until the call has returned. */
    private @Nullable Thread caller = Thread.currentThread();

    private @Nullable Map<String, Object> data;

    Invocation(Chain chain, Object target, Stack stack) {
        this.chain = chain;
        this.target = target;
        this.stack = stack;
        this.handler = stack.peek();
    }

    @Nullable
    Object run(@Nullable Object[] arguments) throws Throwable {
        try {
            return chain.links().get(0).invoke(new Step(1, arguments));
        } catch (InvocationTargetException e) {
            throw e.getCause() == null ? e : e.getCause();
        } finally {
            caller = null;
        }
    }

    /** What one interceptor is given. Arguments that it sets hold for those after it. */
    private final class Step implements WeldInvocationContext {
        private final int next;
        private @Nullable Object @Nullable [] arguments;

        Step(int next, @Nullable Object @Nullable [] arguments) {
            this.next = next;
            this.arguments = arguments;
        }

        @Override
        public @Nullable Object proceed() throws Exception {
            Stack current = caller == Thread.currentThread() ? stack : InterceptorStacks.getStack();
            boolean pushed = current.startIfNotOnTop(handler);
            try {
                return next < chain.links().size()
                        ? chain.links().get(next).invoke(new Step(next + 1, arguments))
                        : chain.body().invoke(target, arguments);
            } catch (InvocationTargetException e) {
                throw Reflections.unwrapInvocationTargetException(e);
            } finally {
                if (pushed) {
                    current.end();
                }
            }
        }

        @Override
        public Object getTarget() {
            return target;
        }

        @Override
        public @Nullable Object getTimer() {
            return null;
        }

        @Override
        public Method getMethod() {
            return chain.method();
        }

        @Override
        public @Nullable Constructor<?> getConstructor() {
            return null;
        }

        @Override
        public @Nullable Object @Nullable [] getParameters() {
            return arguments;
        }

        @Override
        public void setParameters(@Nullable Object @Nullable [] given) {
            Class<?>[] types = chain.method().getParameterTypes();
            int count = given == null ? 0 : given.length;
            if (count != types.length) {
                throw new IllegalArgumentException(chain.method() + " cannot take " + count + " arguments");
            }
            for (int i = 0; given != null && i < count; i++) {
                Object argument = given[i];
                if (!fits(argument, types[i])) {
                    throw new IllegalArgumentException(
                            "Parameter " + (i + 1) + " of " + chain.method() + " cannot take "
                                    + (argument == null
                                            ? "null"
                                            : "a " + argument.getClass().getName()));
                }
            }
            arguments = given;
        }

        @Override
        @SuppressWarnings("deprecation") // Interceptors that were written for Weld look for this key.
        public Map<String, Object> getContextData() {
            synchronized (Invocation.this) {
                if (data == null) {
                    data = new HashMap<>();
                    data.put(INTERCEPTOR_BINDINGS_KEY, chain.bindings());
                }
                return data;
            }
        }

        @Override
        public Set<Annotation> getInterceptorBindings() {
            return chain.bindings();
        }

        @Override
        public <T extends Annotation> Set<T> getInterceptorBindingsByType(Class<T> type) {
            if (type == null) {
                throw new IllegalArgumentException("The type of the bindings is null");
            }
            return chain.bindings().stream()
                    .filter(each -> each.annotationType() == type)
                    .map(type::cast)
                    .collect(Collectors.toUnmodifiableSet());
        }
    }

    private static boolean fits(@Nullable Object argument, Class<?> type) {
        if (argument == null || !type.isPrimitive()) {
            return argument == null ? !type.isPrimitive() : type.isInstance(argument);
        }
        try {
            // An array unboxes and widens as a call does.
            Array.set(Array.newInstance(type, 1), 0, argument);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
