package dev.graft.internal.ejb.instance;

import java.lang.reflect.Field;
import java.util.Set;
import org.jboss.weld.util.reflection.Reflections;

/** weld-ejb leaves an empty set on a thread that has injected an {@code InjectionPoint}, and Tomcat reports it as a leak. */
final class WeldLeftovers {
    private static final ThreadLocal<Set<?>> BEANS_BEING_MADE = find();

    private WeldLeftovers() {}

    static void clear() {
        if (BEANS_BEING_MADE.get().isEmpty()) {
            BEANS_BEING_MADE.remove();
        }
    }

    private static ThreadLocal<Set<?>> find() {
        try {
            Field field = Class.forName("org.jboss.weld.module.ejb.SessionBeanAwareInjectionPointBean")
                    .getDeclaredField("CONTEXTUAL_SESSION_BEANS");
            field.setAccessible(true);
            return Reflections.cast(field.get(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This weld-ejb is not the one that graft-ejb depends on", e);
        }
    }
}
