package dev.graft.internal.scope;

import jakarta.enterprise.context.spi.Context;
import org.jboss.weld.bean.ContextualInstanceStrategy;
import org.jboss.weld.bean.proxy.ContextBeanInstance;
import org.jboss.weld.contexts.PassivatingContextWrapper;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** Tells from the stack why Weld is asking a context. That is slow, and not for the path of a request. */
final class ProxyCalls {
    private static final StackWalker STACK = StackWalker.getInstance();
    private static final int FRAMES_TO_LOOK_AT = 8;

    private ProxyCalls() {}

    /** Whether a client proxy has asked for the instance that the calling context has just made. */
    static boolean isCreationByProxy() {
        return STACK.walk(frames -> frames.limit(FRAMES_TO_LOOK_AT)
                .anyMatch(frame -> frame.getClassName().equals(ContextBeanInstance.class.getName())));
    }

    /**
     * Recognizes a look-up that is about to fail. When no context of a scope is active, Weld throws an exception that names
     * only the scope. A context that claims to be active for that one look-up gets to see the bean, and can throw a better one.
     * Call it only while {@code inactive} is inactive.
     */
    static boolean isFailingLookup(CdiContext inactive, @Nullable BeanManagerImpl manager) {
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
