package dev.graft.internal.loading;

import java.util.Arrays;

/** A pool counts as terminated a moment before its last thread has died, and Tomcat would report that as a leak. */
public final class EndingThreads {
    private static final long LONGEST_MILLIS = 1000;

    private EndingThreads() {}

    /** Waits for an application's threads whose names match a regular expression, once their pools are shut down. */
    public static void await(String names, ClassLoader loader) {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[root.activeCount() + 16];
        try {
            for (Thread thread : Arrays.copyOf(threads, root.enumerate(threads))) {
                if (thread.getName().matches(names) && thread.getContextClassLoader() == loader && !isIdle(thread)) {
                    thread.join(LONGEST_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One that waits for its next task is of a pool that goes on, such as another application's on the same loader. */
    private static boolean isIdle(Thread thread) {
        return !thread.isInterrupted()
                && thread.getState() != Thread.State.RUNNABLE
                && Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getMethodName().equals("getTask"));
    }
}
