package dev.graft.internal.web.access;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.spi.Caller;

/** One WebSocket connection. Each of its callbacks has a request context, and the caller of its handshake. */
public final class SocketConnection {
    private final ApplicationStates states;
    private final Callers callers;
    private volatile Caller caller;

    /** Call it on the thread of the handshake. */
    public SocketConnection(ApplicationStates states) {
        this.states = states;
        this.callers = requireNonNull(states.manager()).getServices().get(Callers.class);
        this.caller = callers.snapshot();
    }

    public boolean hasLogin() {
        return caller.principal() != null;
    }

    /** From now on its callbacks have no caller. */
    public void endLogin() {
        caller = Caller.ANONYMOUS;
    }

    /** The thread that opens it must also close it. */
    public Callback openCallback() {
        Callers.Entry identity = callers.actAs(caller);
        try {
            return new Callback(identity, new CallbackRequest(states));
        } catch (RuntimeException | Error e) {
            identity.close();
            throw e;
        }
    }

    /** What a thread has for the time of one callback. */
    public record Callback(Callers.Entry identity, CallbackRequest request) implements AutoCloseable {
        @Override
        public void close() {
            try (identity) {
                request.close();
            }
        }
    }
}
