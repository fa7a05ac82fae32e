package dev.graft.internal.interception;

import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The interceptors of one method or lifecycle event, and the code that they lead to. It is worked out once and serves
 * any number of calls, those of CDI beans and of session beans alike.
 *
 * @param member what the interceptors are told is being called, if there is such a method
 * @param bindings its interceptor bindings
 * @param links the interceptors' methods, the outermost first
 * @param end the bean's own code
 * @param <C> what the owner of the chain knows of one call
 */
public record InterceptorChain<C extends InterceptedCall>(
        @Nullable Executable member, Set<Annotation> bindings, List<Link<C>> links, End<C> end) {

    /** Throws what the outermost interceptor throws. */
    public @Nullable Object run(C call, @Nullable Object @Nullable [] arguments) throws Exception {
        return runFrom(0, call, arguments);
    }

    @Nullable
    Object runFrom(int position, C call, @Nullable Object @Nullable [] arguments) throws Exception {
        return position < links.size()
                ? links.get(position).intercept(call, new ChainPosition<>(this, call, position + 1, arguments))
                : end.invoke(call, arguments);
    }

    /** One interceptor method. */
    public interface Link<C> {
        @Nullable
        Object intercept(C call, InvocationContext context) throws Exception;
    }

    /** What runs when the last interceptor proceeds. */
    public interface End<C> {
        @Nullable
        Object invoke(C call, @Nullable Object @Nullable [] arguments) throws Exception;
    }
}
