package dev.graft.internal.concurrency.async;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.text.Text;
import jakarta.enterprise.concurrent.Asynchronous;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * What the annotations of one asynchronous method say.
 *
 * @param method the method
 * @param executor the JNDI name of its executor
 * @param times its schedule, which has no entries if it runs once and at once
 */
record AsyncMethod(Method method, String executor, RunTimes times) {
    private static final Set<Class<?>> RESULTS = Set.of(void.class, CompletableFuture.class, CompletionStage.class);

    /** Throws what the specification has a call of a faulty method throw. */
    static AsyncMethod of(Method method, Class<?> owner, Set<Annotation> bindings) {
        String where = Names.of(method);
        if (owner.isAnnotationPresent(Asynchronous.class)) {
            throw new UnsupportedOperationException(
                    owner.getName() + " has @Asynchronous on the class. Move it to the methods.");
        }
        if (!RESULTS.contains(method.getReturnType())) {
            throw new UnsupportedOperationException(
                    where + " is @Asynchronous, so have it return a CompletableFuture, a CompletionStage or nothing.");
        }
        if (bindings.stream().anyMatch(AsyncMethod::needsCallersTransaction)) {
            throw new UnsupportedOperationException(
                    where
                            + " is @Asynchronous, so it cannot have its caller's transaction. Give its @Transactional the type REQUIRES_NEW or NOT_SUPPORTED.");
        }
        Asynchronous declared = bindings.stream()
                .filter(Asynchronous.class::isInstance)
                .map(Asynchronous.class::cast)
                .findAny()
                .orElseThrow();
        try {
            return new AsyncMethod(method, Namespace.absolute(declared.executor()), RunTimes.of(declared.runAt()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    where + " has a faulty @Schedule: " + Text.plain(String.valueOf(e.getMessage()))
                            + ". Correct its runAt.",
                    e);
        }
    }

    /** By name, since the application may not have the API. */
    private static boolean needsCallersTransaction(Annotation binding) {
        try {
            return binding.annotationType().getName().equals("jakarta.transaction.Transactional")
                    && !binding.annotationType()
                            .getMethod("value")
                            .invoke(binding)
                            .toString()
                            .matches("REQUIRES_NEW|NOT_SUPPORTED");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
