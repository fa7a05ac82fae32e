package dev.graft.internal.weld.ejb;

import dev.graft.internal.weld.PrivateMember;
import java.util.Set;

/** weld-ejb leaves an empty set on a thread that has injected an {@code InjectionPoint}, and Tomcat reports it as a leak. */
final class WeldLeftovers {
    private static final ThreadLocal<?> BEANS_BEING_MADE =
            PrivateMember.SESSION_BEANS_BEING_MADE.constant(ThreadLocal.class);

    private WeldLeftovers() {}

    static void clear() {
        if (((Set<?>) BEANS_BEING_MADE.get()).isEmpty()) {
            BEANS_BEING_MADE.remove();
        }
    }
}
