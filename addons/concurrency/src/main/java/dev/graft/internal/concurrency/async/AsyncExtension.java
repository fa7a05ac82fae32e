package dev.graft.internal.concurrency.async;

import dev.graft.internal.concurrency.executor.ManagedExecutor;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessManagedBean;
import jakarta.enterprise.inject.spi.ProcessSessionBean;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the interceptor for asynchronous methods, and tells at the start of those whose calls will fail. */
public class AsyncExtension implements Extension {
    private final Function<String, @Nullable ManagedExecutor> executors;
    private final Map<List<?>, AsyncMethod> methods = new ConcurrentHashMap<>();

    /** For Weld's proxy. */
    protected AsyncExtension() {
        this(name -> null);
    }

    /** {@code executors} gives null for a name that is no executor's. */
    public AsyncExtension(Function<String, @Nullable ManagedExecutor> executors) {
        this.executors = executors;
    }

    void addInterceptor(@Observes BeforeBeanDiscovery discovery) {
        discovery.addAnnotatedType(AsyncInterceptor.class, AsyncInterceptor.class.getName());
    }

    void check(@Observes ProcessManagedBean<?> found) {
        if (found.getBean() instanceof jakarta.enterprise.inject.spi.Interceptor<?>) {
            return;
        }
        AnnotatedType<?> type = found.getAnnotatedBeanClass();
        for (AnnotatedMethod<?> method : type.getMethods()) {
            if (method.isAnnotationPresent(Asynchronous.class) || type.isAnnotationPresent(Asynchronous.class)) {
                if (found instanceof ProcessSessionBean<?>) {
                    throw new DefinitionException(new ProblemException(
                            Names.of(method.getJavaMember()),
                            "A session bean cannot have the @Asynchronous of Jakarta Concurrency.",
                            "Use jakarta.ejb.Asynchronous."));
                }
                check(type, method);
            }
        }
    }

    private void check(AnnotatedType<?> type, AnnotatedMethod<?> method) {
        Map<Class<?>, Annotation> bindings = new HashMap<>();
        Stream.concat(type.getAnnotations().stream(), method.getAnnotations().stream())
                .forEach(each -> bindings.put(each.annotationType(), each));
        try {
            executorOf(AsyncMethod.of(method.getJavaMember(), type.getJavaClass(), Set.copyOf(bindings.values())));
        } catch (UnsupportedOperationException | IllegalArgumentException | RejectedExecutionException e) {
            Logger.getLogger("dev.graft").warning(e.getMessage() + " Until then, each call fails.");
        }
    }

    CompletableFuture<?> call(InvocationContext invocation) {
        Class<?> owner = invocation.getTarget().getClass();
        AsyncMethod method = methods.computeIfAbsent(
                List.of(owner, invocation.getMethod()),
                key -> AsyncMethod.of(invocation.getMethod(), owner, invocation.getInterceptorBindings()));
        return new AsyncCall(method, invocation, executorOf(method)).start();
    }

    private ManagedExecutor executorOf(AsyncMethod method) {
        ManagedExecutor executor = executors.apply(method.executor());
        if (executor == null) {
            throw new RejectedExecutionException(
                    Names.of(method.method()) + " is to run on " + Text.plain(method.executor())
                            + ", which is no managed executor. Define it with @ManagedExecutorDefinition, or correct the name.");
        }
        return executor;
    }
}
