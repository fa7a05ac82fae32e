package dev.graft.internal.ejb.instance;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Expiry;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.jspecify.annotations.Nullable;

/** A call as its interceptors see it. */
final class Invocation implements WeldInvocationContext {
    private final Chain chain;
    private final Call call;
    private int next;

    Invocation(Chain chain, Call call) {
        this.chain = chain;
        this.call = call;
    }

    /** An interceptor may proceed again, to retry. */
    @Override
    public @Nullable Object proceed() throws Exception {
        int position = next++;
        try {
            return position < chain.links().size()
                    ? chain.links().get(position).call(call.instance(), this)
                    : chain.end().run(call);
        } finally {
            next = position;
        }
    }

    @Override
    public @Nullable Object getTarget() {
        return call.instance().target();
    }

    @Override
    public @Nullable Object getTimer() {
        Expiry expiry = call.expiry();
        return expiry == null ? null : expiry.timer();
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
    public @Nullable Object[] getParameters() {
        requireParameters();
        return call.arguments();
    }

    @Override
    public void setParameters(@Nullable Object @Nullable [] parameters) {
        requireParameters();
        Executable member = requireNonNull(chain.member());
        Class<?>[] types = member.getParameterTypes();
        @Nullable Object[] given = parameters == null ? new Object[0] : parameters;
        if (given.length != types.length || !IntStream.range(0, types.length).allMatch(i -> fits(given[i], types[i]))) {
            throw new IllegalArgumentException("These values do not fit the parameters of " + Names.of(member) + ".");
        }
        call.setArguments(given);
    }

    private static boolean fits(@Nullable Object value, Class<?> type) {
        try {
            // It unboxes and widens as a call does.
            Array.set(Array.newInstance(type, 1), 0, value);
            return true;
        } catch (IllegalArgumentException | NullPointerException e) {
            return false;
        }
    }

    private void requireParameters() {
        if (call.phase() == Call.Phase.LIFECYCLE) {
            throw new IllegalStateException("A lifecycle callback has no parameters.");
        }
    }

    @Override
    public Map<String, Object> getContextData() {
        return call.data();
    }

    @Override
    public Set<Annotation> getInterceptorBindings() {
        return chain.bindings();
    }

    @Override
    public <T extends Annotation> Set<T> getInterceptorBindingsByType(Class<T> type) {
        return getInterceptorBindings(type);
    }
}
