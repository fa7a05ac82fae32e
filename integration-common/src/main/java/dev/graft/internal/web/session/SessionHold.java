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
    private volatile WriteBack writeBack;
    private volatile CommitNotice commit = CommitNotice.NOT_ASKED_FOR;
    private volatile int knownBindings;

    SessionHold(
            SessionRequest request,
            HttpSession session,
            HttpSessionState state,
            SessionStoreBehaviour server,
            @Nullable SessionHold earlier) {
        this.writeBack = server.watchesAttributes(session) ? WriteBack.NOT_DUE : WriteBack.NEVER;
        this.request = request;
        this.server = server;
        this.earlier = earlier;
        this.session = session;
        this.state = state;
        noteBindings();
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
    void noteBindings() {
        knownBindings = state.isServerSession() ? 0 : state.lifecycle().bindings();
    }

    /** Ends the state, unless another request, such as a login, has put it into another session since then. */
    void endUnlessMovedByAnother() {
        state.endUnlessBoundSince(knownBindings);
    }

    void moveTo(HttpSession next) {
        noteBindings();
        session = next;
        writeBack = server.watchesAttributes(next) ? WriteBack.DUE : WriteBack.NEVER;
    }

    public void markUsed() {
        WriteBack before = writeBack;
        if (before.afterUse() == before) {
            return;
        }
        writeBack = before.afterUse();
        if (commit == CommitNotice.NOT_ASKED_FOR
                && state.isServerSession()
                && server.sessionSaving() == SessionSaving.AT_COMMIT) {
            commit = CommitNotice.AWAITED;
            if (!server.announcesCommit(request, this::beforeCommit)) {
                set(true);
            }
        }
    }

    /** Setting the attribute for beans that have not changed would make the store write twice for each request. */
    private void beforeCommit() {
        if (server.savesAfterEachRequest()) {
            commit = CommitNotice.SAVE_FOLLOWS;
        }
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
        if (!writeBack.isDue(true)) {
            return true;
        }
        writeBack = state.skipsUnchanged() ? WriteBack.DUE_IF_CHANGED : WriteBack.NOT_DUE;
        return set(commit == CommitNotice.SAVE_FOLLOWS);
    }

    /** Before a mere write, only if a bean has been called since the last time. */
    void storeEarly(boolean sending) {
        if (writeBack.isDue(sending)) {
            writeBack = WriteBack.DUE_IF_CHANGED;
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

    /** For a server that saves a session just before the response is committed. */
    private enum CommitNotice {
        NOT_ASKED_FOR,
        AWAITED,
        /** It has come, and the server saves again after the request. Setting the attribute then costs less than a comparison. */
        SAVE_FOLLOWS
    }
}
