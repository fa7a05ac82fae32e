package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.ScopeEvents;
import java.util.List;

/** Destroys sessions, and conversations that no request is using, and fires their events. */
final class SessionEnds {
    private final ApplicationStates states;
    private final ScopeEvents sessionEvents;
    private final ScopeEvents conversationEvents;
    private final int maxConversations;

    SessionEnds(
            ApplicationStates states, ScopeEvents sessionEvents, ScopeEvents conversationEvents, int maxConversations) {
        this.states = states;
        this.sessionEvents = sessionEvents;
        this.conversationEvents = conversationEvents;
        this.maxConversations = maxConversations;
    }

    /** Destroys the conversations that have timed out or are over the limit, and tells if there were any. */
    boolean dropAbandonedConversations(HttpSessionState session) {
        List<ConversationState> abandoned = session.conversations().removeAbandoned(maxConversations);
        abandoned.forEach(conversation -> destroy(session, conversation));
        return !abandoned.isEmpty();
    }

    void destroy(HttpSessionState session) {
        try (ApplicationThread thread = states.applicationThread()) {
            session.conversations().removeAll().forEach(conversation -> destroy(session, conversation));
            EndingState.run(states, session, null, () -> {
                sessionEvents.beforeDestroyed().fireAndLog(session.httpSession());
                session.beans().destroyAll();
            });
            sessionEvents.destroyed().fireAndLog(session.httpSession());
        }
    }

    private void destroy(HttpSessionState session, ConversationState conversation) {
        String id = requireNonNull(conversation.getId());
        EndingState.run(states, session, conversation, () -> {
            conversationEvents.beforeDestroyed().fireAndLog(id);
            conversation.beans().destroyAll();
        });
        conversationEvents.destroyed().fireAndLog(id);
    }
}
