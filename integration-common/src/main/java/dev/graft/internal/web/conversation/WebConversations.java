package dev.graft.internal.web.conversation;

import dev.graft.internal.conversation.CdiConversationContext;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.web.session.SessionRegistry;
import jakarta.servlet.http.HttpServletRequest;
import org.jboss.weld.manager.api.WeldManager;

/**
 * What the conversations of one web application share.
 *
 * @param context the CDI context, which has the settings that an application can change
 * @param sessions the sessions that keep them
 * @param events those that have the request as payload
 * @param eventsById those of a conversation that ends with its session, which have its id as payload
 */
public record WebConversations(
        CdiConversationContext context, SessionRegistry sessions, ScopeEvents events, ScopeEvents eventsById) {
    public WebConversations(WeldManager manager, CdiConversationContext context, SessionRegistry sessions) {
        this(
                context,
                sessions,
                ScopeEvents.of(manager, StateScope.CONVERSATION, HttpServletRequest.class),
                ScopeEvents.of(manager, StateScope.CONVERSATION, String.class));
    }
}
