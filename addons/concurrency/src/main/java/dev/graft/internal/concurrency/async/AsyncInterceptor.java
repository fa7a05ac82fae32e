package dev.graft.internal.concurrency.async;

import jakarta.annotation.Priority;
import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Stands in for Concurro's, which fails for a method without a result, and cancels a future that is not yet complete. */
@Interceptor
@Asynchronous
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 5)
class AsyncInterceptor implements Serializable {
    private static final long serialVersionUID = 1L;

    @Inject
    @SuppressWarnings("NullAway.Init")
    private AsyncExtension methods;

    @AroundInvoke
    @Nullable
    Object dispatch(InvocationContext invocation) {
        CompletableFuture<?> outcome = methods.call(invocation);
        return invocation.getMethod().getReturnType() == void.class ? null : outcome;
    }
}
