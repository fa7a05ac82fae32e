package dev.graft.internal.state;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import org.jboss.weld.bean.proxy.CombinedInterceptorAndDecoratorStackMethodHandler;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext.Stack;
import org.jspecify.annotations.Nullable;

/**
 * What Weld's generated classes call in place of the methods of the same names in {@link InterceptionDecorationContext}.
 * Weld builds a thread-local stack for each call and discards it again. Here one lasts until the thread leaves its state.
 */
public final class InterceptorStacks {
    /** Null for a Weld that has no such field. */
    private static final @Nullable VarHandle DISCARDED_WHEN_EMPTY = findFlag();

    /** The same. Setting it to null is cheaper than removing it, as Weld does. */
    private static final @Nullable ThreadLocal<?> OF_THREAD = findThreadLocal();

    private InterceptorStacks() {}

    private static @Nullable ThreadLocal<?> findThreadLocal() {
        try {
            Field field = InterceptionDecorationContext.class.getDeclaredField("interceptionContexts");
            return field.trySetAccessible() && field.get(null) instanceof ThreadLocal<?> found ? found : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    private static @Nullable VarHandle findFlag() {
        try {
            return MethodHandles.privateLookupIn(Stack.class, MethodHandles.lookup())
                    .findVarHandle(Stack.class, "removeWhenEmpty", boolean.class);
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    public static Stack getStack() {
        Stack stack = InterceptionDecorationContext.getStack();
        if (DISCARDED_WHEN_EMPTY != null && (boolean) DISCARDED_WHEN_EMPTY.get(stack)) {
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

    /** Takes the stack from this thread, now or when the running interceptors have returned. */
    static void release() {
        if (OF_THREAD != null && InterceptionDecorationContext.empty()) {
            OF_THREAD.set(null);
        } else {
            InterceptionDecorationContext.getStack().invalidate();
        }
    }
}
