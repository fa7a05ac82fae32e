package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.conversation.InConversation;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.NestedState;
import dev.graft.internal.state.StateScope;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** Makes a session or a conversation current while it ends outside a request of its own. */
final class EndingState extends NestedState implements InSession, InConversation {
    private final HttpSessionState session;
    private final @Nullable ConversationState conversation;
    private boolean holdsSession;

    private EndingState(ApplicationStates states, HttpSessionState session, @Nullable ConversationState conversation) {
        super(states, states.current());
        this.session = session;
        this.conversation = conversation;
    }

    /** A state for the application's session listeners. It takes over the caller's hold on the session. */
    static EndingState holding(ApplicationStates states, HttpSessionState session) {
        EndingState state = new EndingState(states, session, null);
        state.holdsSession = true;
        return state;
    }

    /** Runs code that destroys beans. No task that it captures can enter afterwards. */
    static void run(
            ApplicationStates states,
            HttpSessionState session,
            @Nullable ConversationState conversation,
            Runnable destruction) {
        EndingState state = new EndingState(states, session, conversation);
        state.release();
        try (Entry entry = state.enterToDestroy()) {
            destruction.run();
        } finally {
            state.stopBorrowing();
        }
    }

    @Override
    protected boolean owns(StateScope scope) {
        return scope == StateScope.SESSION || (scope == StateScope.CONVERSATION && conversation != null);
    }

    @Override
    protected BeanStore ownBeans(StateScope scope) {
        return scope == StateScope.SESSION ? session.beans() : conversation().beans();
    }

    @Override
    protected boolean borrows(StateScope scope) {
        return scope == StateScope.REQUEST;
    }

    @Override
    public ConversationState conversation() {
        return requireNonNull(conversation);
    }

    @Override
    public HttpSession httpSession() {
        return session.httpSession();
    }

    @Override
    protected void destroy() {
        if (holdsSession) {
            session.release();
        }
    }
}
