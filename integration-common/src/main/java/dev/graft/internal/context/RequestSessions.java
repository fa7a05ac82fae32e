package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpSession;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The sessions that one request has used, and its conversation. There is mostly one session, but a filter can wrap the
 * request with its own, and the application can invalidate one and create the next.
 */
@SuppressWarnings("serial") // Never serialized.
final class RequestSessions extends Mutex {
    private final RequestState request;
    private volatile @Nullable SessionUse latest;
    private volatile @Nullable SessionUse current;
    private volatile @Nullable RequestConversation conversation;
    private volatile @Nullable BeanStore homeless;
    /** Tomcat's request knows a new session only after the session listeners have returned. */
    private volatile @Nullable HttpSession announced;

    private volatile @Nullable String ownSessionId;

    RequestSessions(RequestState request) {
        this.request = request;
    }

    /** Runs code that reads or replaces the request object, which the servers do not make safe for several threads. */
    void exclusively(Runnable code) {
        lock();
        try {
            code.run();
        } finally {
            unlock();
        }
    }

    @Nullable
    BeanStore beans(boolean create) {
        if (homeless != null) {
            return homeless;
        }
        SessionUse use;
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
        AsyncRequest async = request.asyncIfStarted();
        if (async == null || !async.isTellingListeners()) {
            throw tooLate;
        }
        BeanStore beans = homeless;
        if (beans == null) {
            Logger.getLogger("dev.graft")
                    .warning(
                            "An AsyncListener has used a session bean when it was too late to create a session. The bean ends with the request. To keep it, use it before the response is committed.");
            beans = new BeanStore();
            homeless = beans;
        }
        return beans;
    }

    @Nullable
    SessionState session(boolean create) {
        SessionUse use = use(create);
        return use == null ? null : use.state();
    }

    HttpSession httpSession() {
        SessionUse use = current;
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
    @Nullable
    SessionUse use(boolean create) {
        SessionUse use = current;
        if (use != null) {
            return use;
        }
        lock();
        try {
            HttpSession session = current == null ? lookUp(create) : null;
            // A listener of the new session may have used a bean already.
            if (session != null && current == null) {
                SessionState state = request.contexts.sessions().hold(session, create, request);
                if (state != null) {
                    makeCurrent(session, state).dropAbandonedConversations();
                }
            }
            return current;
        } finally {
            unlock();
        }
    }

    private @Nullable HttpSession lookUp(boolean create) {
        HttpSession session = announced;
        return session != null ? session : request.request().getSession(create);
    }

    /** Makes a session current, and takes over the caller's hold on it. */
    SessionUse adopt(HttpSession session, SessionState state) {
        lock();
        try {
            return makeCurrent(session, state);
        } finally {
            unlock();
        }
    }

    /** Takes over the caller's hold on a session, without making it current. */
    void keep(HttpSession session, SessionState state) {
        exclusively(() -> takeOver(session, state));
    }

    private SessionUse makeCurrent(HttpSession session, SessionState state) {
        SessionUse use = takeOver(session, state);
        current = use;
        return use;
    }

    private SessionUse takeOver(HttpSession session, SessionState state) {
        SessionUse use = useOf(state);
        if (use != null) {
            state.release();
            return use;
        }
        use = new SessionUse(session, state, request.contexts.server(), latest);
        latest = use;
        return use;
    }

    private @Nullable SessionUse useOf(SessionState state) {
        SessionUse use = latest;
        while (use != null && use.state() != state) {
            use = use.earlier();
        }
        return use;
    }

    /** The application has put a state into a session. If its own has ended in this request, it lives on in that one. */
    void follow(SessionState state, HttpSession next) {
        exclusively(() -> {
            SessionUse use = useOf(state);
            if (use == null) {
                return;
            }
            use.acknowledgeHome();
            if (use.canMove()) {
                move(use, next);
            }
        });
    }

    private void move(SessionUse use, HttpSession next) {
        Sessions sessions = request.contexts.sessions();
        HttpSession old = use.httpSession();
        if (use.state().isServerSession() && !old.getId().equals(next.getId())) {
            // Observers have heard the old session begin, so they hear it end, but without the beans.
            takeOver(old, sessions.holdDetached(old));
        }
        SessionUse replaced = current;
        if (replaced != null
                && replaced != use
                && replaced.httpSession().getId().equals(next.getId())) {
            replaced.state().end();
        }
        sessions.move(use.state(), next, request);
        use.moveTo(next);
        current = use;
    }

    /** The request is now seen through another wrapper, which may have another session. */
    void requestChanged() {
        SessionUse use = current;
        if (use != null && !use.state().hasEnded()) {
            forgetCurrent();
        }
    }

    void forgetCurrent() {
        current = null;
    }

    boolean isCurrent(SessionState state) {
        SessionUse use = current;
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
        String id = session.getId();
        String requested = request.request().getRequestedSessionId();
        // Jetty's cookie has the name of the node after the id.
        return requested != null && (requested.equals(id) || requested.startsWith(id + "."));
    }

    RequestConversation conversation() {
        RequestConversation known = conversation;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            known = conversation;
            if (known == null) {
                known = new RequestConversation(request, this);
                conversation = known;
            }
            return known;
        }
    }

    void store() {
        for (SessionUse use = latest; use != null; use = use.earlier()) {
            // A server tells of the end of its own sessions. For a filter's session this is the only sign.
            if (!use.store() && !use.state().isServerSession()) {
                endUnlessCopied(use);
            }
        }
    }

    /** Some filters' sessions do not tell an attribute that it has been bound. */
    private void endUnlessCopied(SessionUse use) {
        HttpSession next = lookUp(false);
        if (next != null && Sessions.attributeOf(next) == use.state()) {
            exclusively(() -> move(use, next));
            use.store();
        } else if (!use.wasMovedByAnother()) {
            use.state().end();
        }
    }

    /** For a response that is about to be sent, or to be written to. */
    void storeEarly(boolean sending) {
        for (SessionUse use = latest; use != null; use = use.earlier()) {
            use.storeEarly(sending);
        }
    }

    void endConversation() {
        RequestConversation known = conversation;
        if (known != null) {
            known.destroyIfOver();
        }
    }

    /** Stores the sessions and lets go of them. One that has ended is destroyed, unless another request holds it. */
    void close() {
        Failures.logged("Storing the session", this::store);
        BeanStore unstored = homeless;
        if (unstored != null) {
            unstored.destroyAll();
        }
        RequestConversation known = conversation;
        if (known != null) {
            known.unlock();
        }
        SessionUse held = latest;
        if (held != null) {
            latest = null;
            forgetCurrent();
            release(held);
        }
    }

    /** In the order of their use. */
    private static void release(@Nullable SessionUse use) {
        if (use != null) {
            release(use.earlier());
            use.state().release();
        }
    }
}
