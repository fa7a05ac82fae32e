package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The life of one session's beans, as a state machine that knows nothing of HTTP.
 *
 * <p>The session holds its beans until it ends, and each request that uses them holds them too. Whoever gives up the last
 * hold destroys them, so no request finds its beans destroyed under it.
 */
final class SessionLifecycle {
    enum Phase {
        /** This node has the session. */
        LIVE,
        /** A store or another node has it, so losing this copy is not its end. */
        STORED,
        /** The beans have just been taken out of their session, and are about to end. */
        UNBOUND,
        /** The session has given up its hold, and still has the beans while it tells its listeners. */
        ENDING,
        /** The session has given up its hold and the beans. Only a login's copy can bring them back. */
        ENDED;

        boolean hasEnded() {
            return this == ENDING || this == ENDED;
        }
    }

    enum Event {
        /** The server passivates the session, or finds that another node has it. */
        PASSIVATION,
        /** The server activates it, or a request comes for its beans. */
        ACTIVATION,
        /** The attribute with the beans is removed. */
        REMOVAL,
        /** Invalidation, expiry, or the application's stop. */
        END,
        /** A login copies the beans into the user's next session. */
        COPY
    }

    private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.LIVE);
    private final AtomicInteger holds = new AtomicInteger(1);
    private volatile boolean ofServer = true;
    private @Nullable String boundId;
    private int bindings;

    /** All transitions. An event that a phase does not name leaves it as it is. */
    static Phase next(Phase phase, Event event) {
        return switch (event) {
            case PASSIVATION -> phase == Phase.LIVE ? Phase.STORED : phase;
            case ACTIVATION -> phase == Phase.STORED ? Phase.LIVE : phase;
            case REMOVAL -> phase == Phase.LIVE ? Phase.UNBOUND : phase == Phase.ENDING ? Phase.ENDED : phase;
            case END -> phase == Phase.UNBOUND ? Phase.ENDED : phase.hasEnded() ? phase : Phase.ENDING;
            case COPY -> phase == Phase.STORED ? phase : Phase.LIVE;
        };
    }

    /** Returns the phase that the event has met. */
    private Phase on(Event event) {
        while (true) {
            Phase before = phase();
            Phase after = next(before, event);
            if (after == before || phase.compareAndSet(before, after)) {
                return before;
            }
        }
    }

    Phase phase() {
        return requireNonNull(phase.get());
    }

    void passivate() {
        on(Event.PASSIVATION);
    }

    void activate() {
        on(Event.ACTIVATION);
    }

    void remove() {
        on(Event.REMOVAL);
    }

    /** True for the one caller who has ended it, and who then has to {@link #release} the session's own hold. */
    boolean end() {
        return !on(Event.END).hasEnded();
    }

    /** The same, unless the beans have been put into another session since they had that many {@link #bindings}. */
    synchronized boolean endUnlessBoundSince(int knownBindings) {
        return knownBindings == bindings && end();
    }

    /** Gives the beans to another session, even if their own has ended. The caller has a hold. */
    synchronized void copyTo(String sessionId, boolean toServer) {
        if (!toServer) {
            boundTo(sessionId);
        }
        ofServer = toServer;
        if (on(Event.COPY).hasEnded()) {
            holds.incrementAndGet();
        }
    }

    /** False once the beans have been destroyed. */
    boolean tryHold() {
        return holds.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** True for the last hold, whose owner has to destroy the beans. */
    boolean release() {
        return holds.decrementAndGet() == 0;
    }

    /** Whether the session is the server's, which tells of its end. One that a filter keeps does not. */
    boolean isOfServer() {
        return ofServer;
    }

    void setOfServer(boolean servers) {
        ofServer = servers;
    }

    /** Whether a session that has these beans must have been given them after their end, and is not just ending itself. */
    boolean isLeftOver() {
        Phase now = phase();
        return now == Phase.ENDED || (now == Phase.ENDING && !ofServer);
    }

    /** How many of a filter's sessions have had the beans, as far as they have told or a request has noticed. */
    synchronized int bindings() {
        return bindings;
    }

    synchronized void boundTo(String sessionId) {
        if (!sessionId.equals(boundId)) {
            boundId = sessionId;
            bindings++;
        }
    }
}
