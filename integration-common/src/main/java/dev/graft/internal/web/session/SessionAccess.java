package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.Mutex;
import jakarta.servlet.http.HttpSession;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The sessions that one request has used. There is mostly one session, but a filter can wrap the
 * request with its own, and the application can invalidate one and create the next.
 */
@SuppressWarnings("serial") // Never serialized.
public final class SessionAccess extends Mutex {
    private final SessionRequest request;
    private final SessionRegistry registry;
    private volatile @Nullable SessionHold latest;
    private volatile @Nullable SessionHold current;

    private volatile @Nullable BeanStore withoutSession;
    /** Tomcat's request knows a new session only after the session listeners have returned. */
    private volatile @Nullable HttpSession announced;

    private volatile @Nullable String ownSessionId;

    public SessionAccess(SessionRequest request, SessionRegistry registry) {
        this.registry = registry;
        this.request = request;
    }

    /** Runs code that reads or replaces the request object, which the servers do not make safe for several threads. */
    public void exclusively(Runnable code) {
        lock();
        try {
            code.run();
        } finally {
            unlock();
        }
    }

    public @Nullable BeanStore beans(boolean create) {
        if (withoutSession != null) {
            return withoutSession;
        }
        SessionHold use;
        try {
            use = use(create);
        } catch (IllegalStateException tooLate) {
            return beansWithoutSession(tooLate);
        }
        if (use == null) {
            return null;
        }
        use.markUsed();
        return use.state().beans();
    }

    /** CDI promises an active session context to {@code onError}, when Tomcat has already committed the response. */
    private synchronized BeanStore beansWithoutSession(IllegalStateException tooLate) {
        if (!request.isTellingListeners()) {
            throw tooLate;
        }
        BeanStore beans = withoutSession;
        if (beans == null) {
            Logger.getLogger("dev.graft")
                    .warning(
                            "An AsyncListener has used a session bean when it was too late to create a session. The bean ends with the request. To keep it, use it before the response is committed.");
            beans = new BeanStore();
            withoutSession = beans;
        }
        return beans;
    }

    public @Nullable HttpSessionState session(boolean create) {
        SessionHold use = use(create);
        return use == null ? null : use.state();
    }

    public HttpSession httpSession() {
        SessionHold use = current;
        if (use != null && !use.state().hasEnded()) {
            return use.httpSession();
        }
        lock();
        try {
            return requireNonNull(lookUp(true));
        } finally {
            unlock();
        }
    }

    /** The session of the session scope. It stays the same to the end of the request, even if it is invalidated. */
    public @Nullable SessionHold use(boolean create) {
        SessionHold use = current;
        if (use != null) {
            return use;
        }
        lock();
        try {
            HttpSession session = current == null ? lookUp(create) : null;
            // A listener of the new session may have used a bean already.
            if (session != null && current == null && !movesInto(session)) {
                noteIfShared(session);
                HttpSessionState state = registry.hold(session, create, request);
                if (state != null) {
                    makeCurrent(session, state).dropAbandonedConversations();
                }
            }
            return current;
        } finally {
            unlock();
        }
    }

    private void noteIfShared(HttpSession session) {
        HttpSessionState found =
                request.isWrapped() && !registry.hasSharedStates() ? SessionRegistry.attributeOf(session) : null;
        if (found != null && found.isOpen() && !found.isServerSession() && useOf(found) == null) {
            registry.noteSharedState();
        }
    }

    /**
     * Holds the beans of a filter's session, in case this request is a login. Another request that finds the session
     * invalid takes that for a logout, and would destroy the beans that the login is copying.
     */
    public void holdAhead() {
        exclusively(() -> {
            HttpSession session = lookUp(false);
            HttpSessionState state = session == null ? null : SessionRegistry.attributeOf(session);
            // One that is not open is this request's own copy, which no other can end.
            if (state != null && state.isOpen() && !state.isServerSession() && !state.hasEnded() && state.tryHold()) {
                takeOver(requireNonNull(session), state);
            }
        });
    }

    /** Notices a state that this request holds, and has copied to a session that did not tell. Returns whether there is one. */
    private boolean movesInto(@Nullable HttpSession next) {
        HttpSessionState state = next == null || latest == null ? null : SessionRegistry.attributeOf(next);
        SessionHold use = state == null || state.isServerSession() ? null : useOf(state);
        if (use == null || !use.canMove()) {
            return false;
        }
        exclusively(() -> move(use, requireNonNull(next)));
        return true;
    }

    private @Nullable HttpSession lookUp(boolean create) {
        HttpSession session = announced;
        return session != null ? session : request.request().getSession(create);
    }

    /** Makes a session current, and takes over the caller's hold on it. */
    SessionHold adopt(HttpSession session, HttpSessionState state) {
        lock();
        try {
            return makeCurrent(session, state);
        } finally {
            unlock();
        }
    }

    /** Takes over the caller's hold on a session, without making it current. */
    void keep(HttpSession session, HttpSessionState state) {
        exclusively(() -> takeOver(session, state));
    }

    private SessionHold makeCurrent(HttpSession session, HttpSessionState state) {
        SessionHold use = takeOver(session, state);
        current = use;
        return use;
    }

    private SessionHold takeOver(HttpSession session, HttpSessionState state) {
        SessionHold use = useOf(state);
        if (use != null) {
            state.release();
            return use;
        }
        use = new SessionHold(request, session, state, registry.server(), latest);
        latest = use;
        return use;
    }

    private @Nullable SessionHold useOf(HttpSessionState state) {
        SessionHold use = latest;
        while (use != null && use.state() != state) {
            use = use.earlier();
        }
        return use;
    }

    /** The application has put a state into a session. If its own has ended in this request, it lives on in that one. */
    void follow(HttpSessionState state, HttpSession next) {
        exclusively(() -> {
            SessionHold use = useOf(state);
            if (use == null) {
                return;
            }
            use.noteBindings();
            if (use.canMove()) {
                move(use, next);
            }
        });
    }

    private void move(SessionHold use, HttpSession next) {
        HttpSession old = use.httpSession();
        if (use.state().isServerSession() && !old.getId().equals(next.getId())) {
            // Observers have heard the old session begin, so they hear it end, but without the beans.
            takeOver(old, registry.holdDetached(old));
        }
        SessionHold replaced = current;
        if (replaced != null
                && replaced != use
                && replaced.httpSession().getId().equals(next.getId())) {
            replaced.state().end();
        }
        registry.move(use.state(), next, request);
        use.moveTo(next);
        current = use;
    }

    /** The request is now seen through another wrapper, which may have another session. */
    public void requestChanged() {
        SessionHold use = current;
        if (use != null && !use.state().hasEnded()) {
            forgetCurrent();
        }
    }

    void forgetCurrent() {
        current = null;
    }

    boolean isCurrent(HttpSessionState state) {
        SessionHold use = current;
        return use != null && use.state() == state;
    }

    boolean hasCurrent() {
        return current != null;
    }

    void announce(@Nullable HttpSession session) {
        announced = session;
    }

    /** Notes the id of a session that this request has created or renamed. */
    void own(HttpSession session) {
        ownSessionId = session.getId();
    }

    boolean owns(HttpSession session) {
        return session.getId().equals(ownSessionId);
    }

    /** Tells without asking the request for its session, which would count as an access. */
    boolean belongsToRequest(HttpSession session) {
        if (owns(session)) {
            return true;
        }
        String id = registry.server().idForClient(session);
        String requested = request.request().getRequestedSessionId();
        // Jetty's cookie has the name of the node after the id.
        return requested != null && (requested.equals(id) || requested.startsWith(id + "."));
    }

    public void store() {
        for (SessionHold use = latest; use != null; use = use.earlier()) {
            // A server tells of the end of its own sessions. For a filter's session this is the only sign.
            if (!use.store() && !use.state().isServerSession()) {
                endUnlessCopied(use);
            } else if (!use.state().isServerSession() && registry.hasSharedStates() && use.canMove()) {
                movesInto(lookUp(false));
            }
        }
    }

    /** Some filters' sessions do not tell an attribute that it has been bound. */
    private void endUnlessCopied(SessionHold use) {
        HttpSession next = lookUp(false);
        if (next != null && SessionRegistry.attributeOf(next) == use.state() && use.canMove()) {
            exclusively(() -> move(use, next));
            use.store();
        } else {
            use.endUnlessMovedByAnother();
        }
    }

    /** For a response that is about to be sent, or to be written to. */
    public void storeEarly(boolean sending) {
        for (SessionHold use = latest; use != null; use = use.earlier()) {
            use.storeEarly(sending);
        }
    }

    /** Stores the sessions for the last time. */
    public void finish() {
        Callbacks.runAndLog("Storing the session", this::store);
        BeanStore unstored = withoutSession;
        if (unstored != null) {
            unstored.destroyAll();
        }
    }

    /** Lets go of the sessions. One that has ended is destroyed, unless another request holds it. */
    public void releaseAll() {
        SessionHold held = latest;
        if (held != null) {
            latest = null;
            forgetCurrent();
            release(held);
        }
    }

    /** In the order of their use. */
    private static void release(@Nullable SessionHold use) {
        if (use != null) {
            release(use.earlier());
            use.state().release();
        }
    }
}
