package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.session.SessionFormat;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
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
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Finds or makes the {@link HttpSessionState} of a session, and looks after the sessions that live only in memory. */
public final class SessionRegistry {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final long SWEEP_MILLIS = 1000;

    private final ApplicationStates states;
    private final SessionStoreBehaviour server;
    private final SessionFormat format;
    private final Supplier<HttpSessionState> emptyStates;
    private final SessionEnds ends;
    private final SessionListeners listeners;
    // Chosen by session id. The HttpSession object cannot be the lock: Undertow makes a new one each time.
    private final ReentrantLock[] locks = new ReentrantLock[64];
    /** The server's sessions that it has never stored. If it stops without a word, nobody else will end them. */
    private final Set<HttpSessionState> inMemory = ConcurrentHashMap.newKeySet();

    private final Set<HttpSessionState> withConversations = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean shellExplained = new AtomicBoolean();
    private volatile boolean sharedStates;
    private @Nullable ScheduledExecutorService sweeper;
    private boolean stopped;

    /** {@code emptyStates} makes objects of the class under which stores are to know them. */
    public SessionRegistry(
            ApplicationStates states,
            SessionStoreBehaviour server,
            SessionFormat format,
            int maxConversations,
            Supplier<HttpSessionState> emptyStates) {
        WeldManager manager = requireNonNull(states.manager());
        ScopeEvents events = ScopeEvents.of(manager, StateScope.SESSION, HttpSession.class);
        this.states = states;
        this.server = server;
        this.format = format;
        this.emptyStates = emptyStates;
        this.ends = new SessionEnds(
                states, events, ScopeEvents.of(manager, StateScope.CONVERSATION, String.class), maxConversations);
        this.listeners = new SessionListeners(states, this, events.initialized());
        Arrays.setAll(locks, index -> new ReentrantLock());
    }

    public SessionListeners listeners() {
        return listeners;
    }

    SessionStoreBehaviour server() {
        return server;
    }

    SessionFormat format() {
        return format;
    }

    SessionEnds ends() {
        return ends;
    }

    /** The HTTP request of this application that the thread is working for. */
    @Nullable
    SessionRequest currentRequest() {
        return states.ownerOf(StateScope.REQUEST) instanceof SessionRequest request ? request : null;
    }

    /** The state that a session has, or null if it has none or is no longer valid. */
    public static @Nullable HttpSessionState attributeOf(HttpSession session) {
        HttpSessionState state = stateOrShell(session);
        return state == null || state.isShell() ? null : state;
    }

    private static @Nullable HttpSessionState stateOrShell(HttpSession session) {
        try {
            return session.getAttribute(HttpSessionState.ATTRIBUTE) instanceof HttpSessionState state ? state : null;
        } catch (IllegalStateException invalidated) {
            return null;
        }
    }

    /** Returns the session's state with a hold for the caller. Null if there is none and {@code create} is false. */
    @Nullable
    HttpSessionState hold(HttpSession session, boolean create, SessionRequest request) {
        HttpSessionState state = attributeOf(session);
        if (state == null && !create) {
            return null;
        }
        if (state == null || !state.isOpen() || state.isLeftOver()) {
            state = openOrCreate(session, isServerSession(session, request));
        }
        if (state != null && state.tryHold()) {
            state.lifecycle().activate();
            return state;
        }
        // Another request has just ended the session. This one goes on with beans that last as long as it does.
        return create ? holdDetached(session) : null;
    }

    /** Returns the state of a session that is ending, with a hold for the caller. */
    HttpSessionState holdEnding(HttpSession session) {
        HttpSessionState state = attributeOf(session);
        if (state != null && (!state.isOpen() || state.isLeftOver())) {
            state = openOrCreate(session, true);
        }
        return state != null && state.tryHold() ? state : holdDetached(session);
    }

    /** Returns an empty state that no session has, with a hold for the caller. */
    HttpSessionState holdDetached(HttpSession session) {
        HttpSessionState state = emptyStates.get();
        state.open(this, session, true);
        state.tryHold();
        state.end();
        return state;
    }

    private @Nullable HttpSessionState openOrCreate(HttpSession session, boolean ofServer) {
        ReentrantLock lock = locks[Math.floorMod(session.getId().hashCode(), locks.length)];
        lock.lock();
        try {
            HttpSessionState state = attributeOf(session);
            if (state == null || state.isLeftOver()) {
                return create(session, ofServer);
            }
            if (!state.isOpen()) {
                state.open(this, session, ofServer);
            }
            return state;
        } finally {
            lock.unlock();
        }
    }

    private @Nullable HttpSessionState create(HttpSession session, boolean ofServer) {
        HttpSessionState state = emptyStates.get();
        state.open(this, session, ofServer);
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

    /** Whether a filter of the application keeps sessions whose objects pass from one request to the next. */
    public boolean hasSharedStates() {
        return sharedStates;
    }

    void noteSharedState() {
        sharedStates = true;
    }

    private boolean replacesShell(HttpSession session) {
        HttpSessionState found = stateOrShell(session);
        if (found == null || !found.isShell()) {
            return false;
        }
        if (shellExplained.compareAndSet(false, true)) {
            LOG.warning("The session store has handed back the attribute " + HttpSessionState.ATTRIBUTE
                    + " without its content, because its codec has ignored writeReplace. Such a session starts with new"
                    + " beans. Have the store use Java serialization, or Kryo 5 where Graft's class loader sees it."
                    + " This is logged once.");
        }
        return true;
    }

    /** Makes a state that the request holds that of another session. */
    void move(HttpSessionState state, HttpSession next, SessionRequest request) {
        state.moveTo(next, isServerSession(next, request));
        if (state.isServerSession()) {
            inMemory.add(state);
        }
        if (!state.conversations().isEmpty()) {
            watchConversations(state);
        }
    }

    private static boolean isServerSession(HttpSession session, SessionRequest request) {
        if (!request.isWrapped()) {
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

    void forget(HttpSessionState state) {
        inMemory.remove(state);
        withConversations.remove(state);
    }

    /**
     * Has the session's conversations time out even if its user never comes back. A session that has been stored is
     * left alone, since another node may be using it: its next request does the same check.
     */
    public void watchConversations(HttpSessionState state) {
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
                thread.setContextClassLoader(SessionRegistry.class.getClassLoader());
                return thread;
            });
            Future<?> unused =
                    sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void sweep() {
        try (ApplicationThread thread = states.applicationThread()) {
            withConversations.retainAll(inMemory);
            for (HttpSessionState state : withConversations) {
                if (!state.conversations().isEmpty() && state.tryHold()) {
                    Callbacks.runAndLog("Ending abandoned conversations", state::dropAbandonedConversations);
                    state.release();
                }
            }
        }
    }

    /** Ends the sessions that no store has. Jetty tells no listener of them when an application stops. */
    public void stop() {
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
        List.copyOf(inMemory).forEach(HttpSessionState::end);
    }
}
