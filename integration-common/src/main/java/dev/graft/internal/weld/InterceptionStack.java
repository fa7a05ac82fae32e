package dev.graft.internal.weld;

import org.jboss.weld.bean.proxy.InterceptionDecorationContext;

/** The stack by which Weld tells a call that an intercepted instance makes to itself. Each thread has its own. */
public final class InterceptionStack {
    /** Setting it to null is cheaper than removing it, as Weld does. */
    private static final ThreadLocal<?> OF_THREAD = PrivateMember.THREADS_STACK.constant(ThreadLocal.class);

    private InterceptionStack() {}

    /** Takes the stack from this thread, now or when the running interceptors have returned. */
    public static void release() {
        if (InterceptionDecorationContext.empty()) {
            OF_THREAD.set(null);
        } else {
            InterceptionDecorationContext.getStack().invalidate();
        }
    }
}
