package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.weld.bean.ContextualInstanceStrategy;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.proxy.ContextBeanInstance;
import org.jboss.weld.contexts.PassivatingContextWrapper;
import org.jboss.weld.contexts.cache.RequestScopedCache;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Weld's way from a client proxy to a context, and what it remembers on that way. */
public final class InstanceLookups {
    private static final StackWalker STACK = StackWalker.getInstance();
    private static final int FRAMES_TO_LOOK_AT = 8;

    private InstanceLookups() {}

    /** Closes the thread's cache of request-scoped instances, if one is open. */
    public static void closeCache() {
        RequestScopedCache.endRequest();
    }

    /** Returns what has these beans forget the instances that they remember. */
    public static Runnable forgetting(Stream<Bean<?>> beans) {
        Method forget = PrivateMember.FORGET_INSTANCE.method(Bean.class);
        List<RIBean<?>> remembering = beans.<RIBean<?>>flatMap(
                        bean -> bean instanceof RIBean<?> ofWeld ? Stream.of(ofWeld) : Stream.of())
                .toList();
        return () -> {
            try {
                for (RIBean<?> bean : remembering) {
                    forget.invoke(bean.getContextualInstanceStrategy(), bean);
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        };
    }

    /** Whether a client proxy has asked for the instance that the calling context has just made. It is slow. */
    public static boolean isCreationByProxy() {
        return STACK.walk(frames -> frames.limit(FRAMES_TO_LOOK_AT)
                .anyMatch(frame -> frame.getClassName().equals(ContextBeanInstance.class.getName())));
    }

    /**
     * Recognizes a look-up that is about to fail. When no context of a scope is active, Weld throws an exception that names
     * only the scope. A context that claims to be active for that one look-up gets to see the bean, and can throw a better
     * one. Call it only while {@code inactive} is inactive, since it is slow.
     */
    public static boolean isFailing(Context inactive, @Nullable WeldManager manager) {
        if (manager == null) {
            return false;
        }
        for (Context other : manager.getContexts(inactive.getScope())) {
            if (PassivatingContextWrapper.unwrap(other) != inactive && other.isActive()) {
                return false;
            }
        }
        return STACK.walk(frames -> frames.limit(FRAMES_TO_LOOK_AT)
                .dropWhile(frame -> !frame.getMethodName().equals("getContext"))
                .skip(1)
                .findFirst()
                .filter(caller -> caller.getClassName().startsWith(ContextualInstanceStrategy.class.getName()))
                .isPresent());
    }
}
