package dev.graft.internal.interception;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.jspecify.annotations.Nullable;

/** What one interceptor is given. It knows its own place in the chain, so it can proceed at any time and on any thread. */
final class ChainPosition<C extends InterceptedCall> implements WeldInvocationContext, Callable<@Nullable Object> {
    private final InterceptorChain<C> chain;
    private final C call;
    private final int next;
    private @Nullable Object @Nullable [] arguments;

    ChainPosition(InterceptorChain<C> chain, C call, int next, @Nullable Object @Nullable [] arguments) {
        this.chain = chain;
        this.call = call;
        this.next = next;
        this.arguments = arguments;
    }

    @Override
    public @Nullable Object proceed() throws Exception {
        return call.proceed(this);
    }

    @Override
    public @Nullable Object call() throws Exception {
        return chain.runFrom(next, call, call.argumentsFor(arguments));
    }

    @Override
    public @Nullable Object getTarget() {
        return call.target();
    }

    @Override
    public @Nullable Object getTimer() {
        return call.timer();
    }

    @Override
    public @Nullable Method getMethod() {
        return chain.member() instanceof Method method ? method : null;
    }

    @Override
    public @Nullable Constructor<?> getConstructor() {
        return chain.member() instanceof Constructor<?> constructor ? constructor : null;
    }

    @Override
    public @Nullable Object @Nullable [] getParameters() {
        requireParameters();
        return call.argumentsFor(arguments);
    }

    @Override
    public void setParameters(@Nullable Object @Nullable [] parameters) {
        requireParameters();
        Executable member = requireNonNull(chain.member());
        Class<?>[] types = member.getParameterTypes();
        @Nullable Object[] given = parameters == null ? new Object[0] : parameters;
        if (given.length != types.length) {
            throw new IllegalArgumentException(member + " cannot take " + given.length + " arguments");
        }
        for (int i = 0; i < given.length; i++) {
            Object argument = given[i];
            if (!fits(argument, types[i])) {
                throw new IllegalArgumentException("Parameter " + (i + 1) + " of " + member + " cannot take "
                        + (argument == null
                                ? "null"
                                : "a " + argument.getClass().getName()));
            }
        }
        arguments = given;
        call.setArguments(given);
    }

    private void requireParameters() {
        if (!call.hasParameters()) {
            throw new IllegalStateException("A lifecycle callback has no parameters.");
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

    @Override
    public Map<String, Object> getContextData() {
        return call.contextData();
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
