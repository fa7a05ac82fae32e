package dev.graft.internal.concurrency.definition;

import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ContextServiceDefinition;
import jakarta.enterprise.concurrent.ManagedExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.concurrent.ManagedThreadFactoryDefinition;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The four kinds of resource. */
public enum ResourceKind {
    CONTEXT_SERVICE(
            ContextService.class, ContextServiceDefinition.class, "context-service", "cleared propagated unchanged"),
    EXECUTOR(
            ManagedExecutorService.class,
            ManagedExecutorDefinition.class,
            "managed-executor",
            "context-service-ref max-async hung-task-threshold virtual"),
    SCHEDULED_EXECUTOR(
            ManagedScheduledExecutorService.class,
            ManagedScheduledExecutorDefinition.class,
            "managed-scheduled-executor",
            "context-service-ref max-async hung-task-threshold virtual"),
    THREAD_FACTORY(
            ManagedThreadFactory.class,
            ManagedThreadFactoryDefinition.class,
            "managed-thread-factory",
            "context-service-ref priority virtual");

    private final Class<?> type;
    private final Class<? extends Annotation> annotation;
    private final String element;
    private final String children;

    ResourceKind(Class<?> type, Class<? extends Annotation> annotation, String element, String children) {
        this.type = type;
        this.annotation = annotation;
        this.element = element;
        this.children = children;
    }

    /** Null for a type that is none of the four. */
    public static @Nullable ResourceKind of(Class<?> type) {
        return Arrays.stream(values())
                .filter(kind -> kind.type == type)
                .findAny()
                .orElse(null);
    }

    public Class<?> type() {
        return type;
    }

    public String defaultName() {
        return "java:comp/Default" + type.getSimpleName();
    }

    Class<? extends Annotation> annotation() {
        return annotation;
    }

    String element() {
        return element;
    }

    Set<String> children() {
        return Set.of(("description name qualifier property " + children).split(" "));
    }
}
