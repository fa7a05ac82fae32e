package dev.graft.internal.launcher.server;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Stands before the application. It holds a request while there is none to serve it, and counts those that it lets in. */
public abstract class RequestGate {
    private final LongAdder entered = new LongAdder();
    private final LongAdder left = new LongAdder();

    /** An answer in place of the application's. Its body is HTML. */
    public record Answer(int status, String html) {
        public static final Map<String, String> HEADERS = Map.of(
                "Content-Type", "text/html;charset=UTF-8",
                "Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'",
                "Cache-Control", "no-store",
                "Connection", "close");
    }

    /** What the gate can see of a request. */
    public interface Visitor {
        /** The address of the other end of the connection. */
        String peer();

        /** The values of a header, in order. */
        List<String> headers(String name);
    }

    /** May wait. Null lets the request in, and then {@link #leave} has to follow when the server's thread is done with it. */
    public abstract @Nullable Answer enter(Visitor visitor);

    protected final void count() {
        entered.increment();
    }

    public final void leave() {
        left.increment();
    }

    public final boolean isEmpty() {
        // In this order, a request that comes and goes in between cannot hide another.
        return left.sum() == entered.sum();
    }
}
