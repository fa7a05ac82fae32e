package dev.graft.internal.interception;

import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One call through an {@link InterceptorChain}: what all of its interceptors share. */
public interface InterceptedCall {
    /** Null until the instance has been constructed. */
    @Nullable
    Object target();

    /** Null unless the call is a time-out. */
    default @Nullable Object timer() {
        return null;
    }

    Map<String, Object> contextData();

    /** False for a lifecycle callback. */
    default boolean hasParameters() {
        return true;
    }

    /**
     * The arguments that an interceptor sees, given those that have reached it. By default it does not see what the
     * interceptors after it have set.
     */
    default @Nullable Object @Nullable [] argumentsFor(@Nullable Object @Nullable [] received) {
        return received;
    }

    /** Is told of the arguments that an interceptor has set. */
    default void setArguments(@Nullable Object[] changed) {}

    /** Runs the rest of the chain. An interceptor may ask for that more than once, later, or on another thread. */
    @Nullable
    Object proceed(Callable<@Nullable Object> rest) throws Exception;
}
