package dev.graft.it.app;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Finds the threads of the server that are still working for a request. It looks at their stacks, since a listener is
 * called before a request's beans end, and an observer would keep Graft from the way it takes when there is none.
 */
final class BusyThreads {
    /** What is on a stack while Tomcat, Jetty or Undertow serves a request, or a task runs in a request's contexts. */
    private static final List<String> AT_WORK = List.of(
            "org.apache.coyote.",
            "org.eclipse.jetty.server.internal.",
            "org.eclipse.jetty.server.handler.ContextHandler",
            "org.eclipse.jetty.ee",
            "io.undertow.server.Connectors",
            "io.undertow.servlet.",
            "dev.graft.CapturedContexts");

    private BusyThreads() {}

    /** Their stacks, but for that of the asking request and those that a test holds at a gate. */
    static String describe() {
        Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
        if (!isAtWork(stacks.remove(Thread.currentThread()))) {
            throw new IllegalStateException("Add the classes with which this server serves a request to AT_WORK");
        }
        return stacks.entrySet().stream()
                .filter(thread -> isAtWork(thread.getValue()) && !Gates.holds(thread.getKey()))
                .map(thread -> thread.getKey().getName() + " " + Arrays.toString(thread.getValue()))
                .collect(joining("\n"));
    }

    private static boolean isAtWork(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> AT_WORK.stream().anyMatch(frame.getClassName()::startsWith));
    }
}
