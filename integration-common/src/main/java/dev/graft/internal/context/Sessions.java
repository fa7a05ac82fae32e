package dev.graft.internal.context;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Finds or makes the {@link SessionState} of a session, and looks after the sessions that live only in memory. */
final class Sessions {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final long SWEEP_MILLIS = 1000;

    private final WebContexts contexts;
    // Chosen by session id. The HttpSession object cannot be the lock: Undertow makes a new one each time.
    private final ReentrantLock[] locks = new ReentrantLock[64];
    /** The server's sessions that it has never stored. If it stops without a word, nobody else will end them. */
    private final Set<SessionState> inMemory = ConcurrentHashMap.newKeySet();

    private final Set<SessionState> withConversations = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean shellExplained = new AtomicBoolean();
    private @Nullable ScheduledExecutorService sweeper;
    private boolean stopped;

    Sessions(WebContexts contexts) {
        this.contexts = contexts;
        Arrays.setAll(locks, index -> new ReentrantLock());
    }

    /** The state that a session has, or null if it has none or is no longer valid. */
    static @Nullable SessionState attributeOf(HttpSession session) {
        SessionState state = stateOrShell(session);
        return state == null || state.isShell() ? null : state;
    }

    private static @Nullable SessionState stateOrShell(HttpSession session) {
        try {
            return session.getAttribute(SessionState.ATTRIBUTE) instanceof SessionState state ? state : null;
        } catch (IllegalStateException invalidated) {
            return null;
        }
    }

    /** Returns the session's state with a hold for the caller. Null if there is none and {@code create} is false. */
    @Nullable
    SessionState hold(HttpSession session, boolean create, RequestState request) {
        SessionState state = attributeOf(session);
        if (state == null && !create) {
            return null;
        }
        if (state == null || !state.isOpen() || state.isLeftOver()) {
            state = openOrCreate(session, isServerSession(session, request));
        }
        if (state != null && state.tryHold()) {
            state.setLivesElsewhere(false);
            return state;
        }
        // Another request has just ended the session. This one goes on with beans that last as long as it does.
        return create ? holdDetached(session) : null;
    }

    /** Returns the state of a session that is ending, with a hold for the caller. */
    SessionState holdEnding(HttpSession session) {
        SessionState state = attributeOf(session);
        if (state != null && (!state.isOpen() || state.isLeftOver())) {
            state = openOrCreate(session, true);
        }
        return state != null && state.tryHold() ? state : holdDetached(session);
    }

    /** Returns an empty state that no session has, with a hold for the caller. */
    SessionState holdDetached(HttpSession session) {
        SessionState state = new SessionAttribute(null);
        state.open(contexts, session, true);
        state.tryHold();
        state.end();
        return state;
    }

    private @Nullable SessionState openOrCreate(HttpSession session, boolean ofServer) {
        ReentrantLock lock = locks[Math.floorMod(session.getId().hashCode(), locks.length)];
        lock.lock();
        try {
            SessionState state = attributeOf(session);
            if (state == null || state.isLeftOver()) {
                return create(session, ofServer);
            }
            if (!state.isOpen()) {
                state.open(contexts, session, ofServer);
            }
            return state;
        } finally {
            lock.unlock();
        }
    }

    private @Nullable SessionState create(HttpSession session, boolean ofServer) {
        SessionState state = new SessionAttribute(null);
        state.open(contexts, session, ofServer);
        try {
            dropWeldServletBeans(session);
            // A store that copies fields never tells a state that it has been stored.
            if (!replacesShell(session) && !shellExplained.get() && ofServer) {
                inMemory.add(state);
            }
            state.setIn(session);
        } catch (IllegalStateException invalidated) {
            inMemory.remove(state);
            return null;
        }
        // Tomcat lets an attribute slip into a session that another thread is just invalidating.
        if (attributeOf(session) != state) {
            inMemory.remove(state);
            return null;
        }
        return state;
    }

    private boolean replacesShell(HttpSession session) {
        SessionState found = stateOrShell(session);
        if (found == null || !found.isShell()) {
            return false;
        }
        if (shellExplained.compareAndSet(false, true)) {
            LOG.warning("The session store has handed back the attribute " + SessionState.ATTRIBUTE
                    + " without its content, because its codec has ignored writeReplace. Such a session starts with new"
                    + " beans. Have the store use Java serialization, or Kryo 5 where Graft's class loader sees it."
                    + " This is logged once.");
        }
        return true;
    }

    /** Makes a state that the request holds that of another session. */
    void move(SessionState state, HttpSession next, RequestState request) {
        state.moveTo(next, isServerSession(next, request));
        if (state.isServerSession()) {
            inMemory.add(state);
        }
        if (!state.conversations().isEmpty()) {
            watchConversations(state);
        }
    }

    private static boolean isServerSession(HttpSession session, RequestState request) {
        HttpServletRequest innermost = request.request();
        if (innermost == request.serverRequest() || EndedRequest.is(innermost)) {
            return true;
        }
        HttpSession ofServer = request.serverRequest().getSession(false);
        return ofServer == null
                ? request.sessions().owns(session)
                : ofServer.getId().equals(session.getId());
    }

    private static void dropWeldServletBeans(HttpSession session) {
        List<String> names = Collections.list(session.getAttributeNames());
        names.removeIf(name ->
                !name.startsWith("WELD_S") && !name.startsWith("WELD_C") && !name.startsWith("org.jboss.weld.context"));
        if (!names.isEmpty()) {
            names.forEach(session::removeAttribute);
            LOG.info("Dropped the beans that Weld Servlet had stored in a session. Its other attributes are kept.");
        }
    }

    void forget(SessionState state) {
        inMemory.remove(state);
        withConversations.remove(state);
    }

    /**
     * Has the session's conversations time out even if its user never comes back. A session that has been stored is
     * left alone, since another node may be using it: its next request does the same check.
     */
    void watchConversations(SessionState state) {
        if (inMemory.contains(state)) {
            withConversations.add(state);
            startSweeper();
        }
    }

    private synchronized void startSweeper() {
        if (sweeper == null && !stopped) {
            sweeper = Executors.newSingleThreadScheduledExecutor(task -> {
                Thread thread = new Thread(null, task, "graft-conversations", 0, false);
                thread.setDaemon(true);
                thread.setContextClassLoader(Sessions.class.getClassLoader());
                return thread;
            });
            Future<?> unused =
                    sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void sweep() {
        try (ApplicationThread thread = contexts.applicationThread()) {
            withConversations.retainAll(inMemory);
            for (SessionState state : withConversations) {
                if (!state.conversations().isEmpty() && state.tryHold()) {
                    Failures.logged("Ending abandoned conversations", state::dropAbandonedConversations);
                    state.release();
                }
            }
        }
    }

    /** Ends the sessions that no store has. Jetty tells no listener of them when an application stops. */
    void stop() {
        ScheduledExecutorService running;
        synchronized (this) {
            stopped = true;
            running = sweeper;
        }
        if (running != null) {
            running.shutdown();
            try {
                if (!running.awaitTermination(10, TimeUnit.SECONDS)) {
                    running.shutdownNow();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        List.copyOf(inMemory).forEach(SessionState::end);
    }
}
