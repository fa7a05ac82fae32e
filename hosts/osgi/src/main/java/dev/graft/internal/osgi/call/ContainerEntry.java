package dev.graft.internal.osgi.call;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.internal.state.StopDeadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The way into one container from outside. A call gets the container's class loader and a request context. */
public final class ContainerEntry {
    private final ApplicationStates states;
    private final ActiveCalls gate = new ActiveCalls();

    public ContainerEntry(ApplicationStates states) {
        this.states = states;
    }

    public void open() {
        gate.open();
    }

    /** Null before the container has started, and once it stops. */
    public @Nullable Call begin() {
        if (!gate.enter()) {
            return null;
        }
        ApplicationThread thread = states.applicationThread();
        try {
            return new Call(thread, CallbackRequest.forCall(states));
        } catch (RuntimeException | Error e) {
            thread.close();
            gate.leave();
            throw e;
        }
    }

    /** Runs observers, unless the container has stopped. What they throw is logged, since its caller is another bundle. */
    public void tell(Object what, Runnable observers) {
        try (Call call = begin()) {
            if (call != null) {
                Callbacks.runAndLog(what, observers);
            }
        }
    }

    /** Turns new calls away, and gives those that run two seconds to end. */
    public void close() {
        gate.close();
        new StopDeadline(Duration.ofSeconds(2)).await(gate::isEmpty);
    }

    /** One thread's stay in the container. */
    public final class Call implements AutoCloseable {
        private final ApplicationThread thread;
        private final @Nullable CallbackRequest request;

        private Call(ApplicationThread thread, @Nullable CallbackRequest request) {
            this.thread = thread;
            this.request = request;
        }

        @Override
        public void close() {
            try (thread) {
                if (request != null) {
                    request.close();
                }
            } finally {
                gate.leave();
            }
        }
    }
}
