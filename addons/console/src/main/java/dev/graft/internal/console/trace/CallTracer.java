package dev.graft.internal.console.trace;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.web.request.RequestState;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where traced code reports. Each {@link #enter} is followed by one {@link #exit} on the same thread. */
public final class CallTracer {
    /** The requests that are being traced. A thread that works for one finds it by its state. */
    static final Map<RequestState, Trace> TRACES = new ConcurrentHashMap<>();

    private static final ThreadLocal<@Nullable Frame> INNERMOST = new ThreadLocal<>();

    private CallTracer() {}

    /** Called by proxies. */
    public static void enter(String method) {
        enter("call", method);
    }

    static void enter(String kind, String label) {
        RequestState request = RequestState.ofThread();
        Trace trace = request == null ? null : TRACES.get(request);
        Frame outer = INNERMOST.get();
        Trace.Step parent = outer != null && outer.trace() == trace ? outer.step() : null;
        Trace.Step step = trace == null ? null : trace.begin(parent, kind, label);
        INNERMOST.set(new Frame(trace, step == null ? parent : step, step != null, outer));
    }

    /** Called by proxies, with what the method has thrown. */
    public static void exit(@Nullable Throwable failure) {
        Frame frame = INNERMOST.get();
        if (frame == null) {
            return;
        }
        if (frame.outer() == null) {
            INNERMOST.remove();
        } else {
            INNERMOST.set(frame.outer());
        }
        if (frame.recorded()) {
            requireNonNull(frame.trace()).end(requireNonNull(frame.step()), failure);
        }
    }

    static void around(String kind, String label, Runnable code) {
        enter(kind, label);
        Throwable failure = null;
        try {
            code.run();
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            exit(failure);
        }
    }

    private record Frame(
            @Nullable Trace trace,
            Trace.@Nullable Step step,
            boolean recorded,
            @Nullable Frame outer) {}
}
