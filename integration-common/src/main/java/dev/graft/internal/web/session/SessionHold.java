package dev.graft.internal.web.session;

import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** One request's hold on a session, and whether it has used the session's beans since they were last stored. */
public final class SessionHold {
    private final SessionRequest request;
    private final HttpSessionState state;
    private final SessionStoreBehaviour server;
    private final @Nullable SessionHold earlier;
    private volatile HttpSession session;
    /** Whether anyone would notice that the session's attribute is set again. */
    private boolean watched;

    private boolean announced;

    /** From then on, setting the attribute costs no write, and so less than finding out whether the beans have changed. */
    private volatile boolean saveIsCertain;

    private volatile int knownHomes;
    private volatile boolean used;
    private volatile boolean usedSinceEarlyStore;

    SessionHold(
            SessionRequest request,
            HttpSession session,
            HttpSessionState state,
            SessionStoreBehaviour server,
            @Nullable SessionHold earlier) {
        this.watched = server.watchesAttributes(session);
        this.request = request;
        this.server = server;
        this.earlier = earlier;
        this.session = session;
        this.state = state;
        acknowledgeHome();
    }

    public HttpSession httpSession() {
        return session;
    }

    public HttpSessionState state() {
        return state;
    }

    /** The session that the request has used before this one. */
    @Nullable
    SessionHold earlier() {
        return earlier;
    }

    /** Whether the state has lost its session. An empty one that has ended is not worth keeping. */
    boolean canMove() {
        return state.hasEnded() ? !state.isEmpty() : SessionRegistry.attributeOf(session) != state;
    }

    /** Notes that this request knows in which session the state is. */
    void acknowledgeHome() {
        knownHomes = state.isServerSession() ? 0 : state.homes();
    }

    /** Ends the state, unless another request, such as a login, has put it into another session since then. */
    void endUnlessMovedByAnother() {
        state.endUnlessMovedSince(knownHomes);
    }

    void moveTo(HttpSession next) {
        acknowledgeHome();
        watched = server.watchesAttributes(next);
        session = next;
        used = watched;
        usedSinceEarlyStore = watched;
    }

    public void markUsed() {
        if (!watched || usedSinceEarlyStore) {
            return;
        }
        used = true;
        usedSinceEarlyStore = true;
        if (!announced && state.isServerSession() && server.sessionSaving() == SessionSaving.AT_COMMIT) {
            announced = true;
            if (!server.announcesCommit(request, this::beforeCommit)) {
                set(true);
            }
        }
    }

    /** Setting the attribute for beans that have not changed would make the store write twice for each request. */
    private void beforeCommit() {
        saveIsCertain = server.savesAfterEachRequest();
        try {
            set(false);
        } catch (RuntimeException changedMeanwhile) {
            // The store's own attempt succeeds or is reported.
            set(true);
        }
    }

    public void dropAbandonedConversations() {
        if (state.dropAbandonedConversations()) {
            markUsed();
        }
    }

    /**
     * Sets the attribute again, because most session stores save or replicate only what was set. False if that shows
     * the session to be invalid.
     */
    boolean store() {
        if (!used) {
            return true;
        }
        // The request can go on changing objects that the beans have handed out.
        used = state.skipsUnchanged();
        usedSinceEarlyStore = false;
        return set(saveIsCertain);
    }

    /** Before a mere write, only if a bean has been called since the last time. */
    void storeEarly(boolean sending) {
        if (sending ? used : usedSinceEarlyStore) {
            usedSinceEarlyStore = false;
            set(false);
        }
    }

    private boolean set(boolean evenIfUnchanged) {
        try {
            if (state.hasEnded()) {
                // Another request may have found the session invalid, and not known of a login in this one.
                if (!state.isServerSession()) {
                    Object unused = session.getAttribute(HttpSessionState.ATTRIBUTE);
                }
            } else if (evenIfUnchanged
                    || !state.isSaved()
                    || session.getAttribute(HttpSessionState.ATTRIBUTE) == null) {
                state.setIn(session);
            }
            return true;
        } catch (IllegalStateException invalidated) {
            return false;
        }
    }
}
