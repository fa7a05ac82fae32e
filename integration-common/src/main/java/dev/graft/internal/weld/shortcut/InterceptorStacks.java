package dev.graft.internal.weld.shortcut;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.weld.PrivateMember;
import java.lang.invoke.VarHandle;
import org.jboss.weld.bean.proxy.CombinedInterceptorAndDecoratorStackMethodHandler;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jspecify.annotations.Nullable;

/**
 * What Weld's generated classes call in place of the methods of the same names in {@link InterceptionDecorationContext}.
 * Weld builds a thread-local stack for each call and discards it again. Here one lasts until the thread leaves its state.
 */
public final class InterceptorStacks {
    private static final VarHandle DISCARDED_WHEN_EMPTY = PrivateMember.DISCARDS_STACK.handle();

    private InterceptorStacks() {}

    public static Stack getStack() {
        Stack stack = InterceptionDecorationContext.getStack();
        if ((boolean) DISCARDED_WHEN_EMPTY.get(stack)) {
            ContextState state = ContextState.current();
            if (state != null) {
                state.noteKeptStack();
                DISCARDED_WHEN_EMPTY.set(stack, false);
            }
        }
        return stack;
    }

    public static @Nullable Stack startIfNotOnTop(CombinedInterceptorAndDecoratorStackMethodHandler handler) {
        Stack stack = getStack();
        return stack.startIfNotOnTop(handler) ? stack : null;
    }

    public static @Nullable Stack startIfNotEmpty() {
        return InterceptionDecorationContext.empty() ? null : InterceptionDecorationContext.startIfNotEmpty();
    }
}
