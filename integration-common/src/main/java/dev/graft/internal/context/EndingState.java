package dev.graft.internal.context;

import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** Makes a session or a conversation current while it ends outside a request of its own. */
final class EndingState extends NestedState {
    private final SessionState session;
    private final @Nullable ConversationState conversation;
    private boolean holdsSession;

    private EndingState(WebContexts contexts, SessionState session, @Nullable ConversationState conversation) {
        super(contexts, contexts.currentState());
        this.session = session;
        this.conversation = conversation;
    }

    /** A state for the application's session listeners. It takes over the caller's hold on the session. */
    static EndingState holding(WebContexts contexts, SessionState session) {
        EndingState state = new EndingState(contexts, session, null);
        state.holdsSession = true;
        return state;
    }

    /** Runs code that destroys beans. No task that it captures can enter afterwards. */
    static void run(
            WebContexts contexts,
            SessionState session,
            @Nullable ConversationState conversation,
            Runnable destruction) {
        EndingState state = new EndingState(contexts, session, conversation);
        state.release();
        try (Entry entry = state.enterToDestroy()) {
            destruction.run();
        } finally {
            state.stopBorrowing();
        }
    }

    @Override
    boolean owns(WebScope scope) {
        return scope == WebScope.SESSION || (scope == WebScope.CONVERSATION && conversation != null);
    }

    @Override
    BeanStore ownBeans(WebScope scope) {
        return scope == WebScope.SESSION ? session.beans() : conversation().beans();
    }

    @Override
    boolean borrows(WebScope scope) {
        return scope == WebScope.REQUEST;
    }

    @Override
    ConversationState conversation() {
        return conversation != null ? conversation : super.conversation();
    }

    @Override
    HttpSession httpSession() {
        return session.httpSession();
    }

    @Override
    void destroy() {
        if (holdsSession) {
            session.release();
        }
    }
}
