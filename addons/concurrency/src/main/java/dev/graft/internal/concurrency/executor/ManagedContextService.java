package dev.graft.internal.concurrency.executor;

import dev.graft.internal.concurrency.context.ThreadContexts;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.glassfish.concurro.ContextServiceImpl;
import org.glassfish.concurro.internal.ContextProxyInvocationHandler;
import org.jspecify.annotations.Nullable;

/** Concurro's context service, whose futures here run on one of the application's executors and not on a new pool each. */
public final class ManagedContextService extends ContextServiceImpl {
    private static final long serialVersionUID = 1L;

    private final transient Supplier<ManagedExecutor> executor;

    public ManagedContextService(String name, ThreadContexts contexts, Supplier<ManagedExecutor> executor) {
        super(name, contexts);
        this.executor = executor;
    }

    static boolean isContextual(Object action) {
        return Proxy.isProxyClass(action.getClass())
                && Proxy.getInvocationHandler(action) instanceof ContextProxyInvocationHandler;
    }

    @Override
    public <T> T createContextualProxy(T instance, @Nullable Map<String, String> properties, Class<T> type) {
        if (type == null) {
            throw new IllegalArgumentException("A contextual proxy needs an interface.");
        }
        return type.cast(createContextualProxy(instance, properties, new Class<?>[] {type}));
    }

    @Override
    public Object createContextualProxy(Object instance, @Nullable Map<String, String> properties, Class<?>... types) {
        refuseIfContextual(instance);
        for (Class<?> type : types == null ? new Class<?>[0] : types) {
            if (type == null) {
                throw new IllegalArgumentException("One of the interfaces is null.");
            }
            if (Serializable.class.isAssignableFrom(type)) {
                throw new UnsupportedOperationException(
                        type.getName()
                                + " is serializable, and contexts cannot be stored. Make the proxy for an interface that is not.");
            }
        }
        return super.createContextualProxy(instance, properties == null ? null : new HashMap<>(properties), types);
    }

    @Override
    public Executor currentContextExecutor() {
        Executor contextual = super.currentContextExecutor();
        return task -> {
            refuseIfContextual(task);
            contextual.execute(task);
        };
    }

    private static void refuseIfContextual(@Nullable Object action) {
        if (action != null && isContextual(action)) {
            throw new IllegalArgumentException("This object already has its contexts. Use it as it is.");
        }
    }

    @Override
    public <T> CompletionStage<T> withContextCapture(CompletionStage<T> stage) {
        return new ContextualFuture<T>(new Stages(executor.get(), this)).following(stage);
    }
}
