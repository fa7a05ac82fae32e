package dev.graft.internal.boot;

import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.context.SessionAttribute;
import dev.graft.internal.conversation.CdiConversationContext;
import dev.graft.internal.session.SessionFormat;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.storage.BeanCodec;
import dev.graft.internal.web.async.AsyncRequest;
import dev.graft.internal.web.builtin.InjectedRequest;
import dev.graft.internal.web.conversation.WebConversations;
import dev.graft.internal.web.request.Requests;
import dev.graft.internal.web.request.ServerBehaviour;
import dev.graft.internal.web.session.SessionListeners;
import dev.graft.internal.web.session.SessionRegistry;
import jakarta.servlet.ServletContext;
import org.jboss.weld.manager.api.WeldManager;

/** Wires sessions, conversations and requests together, each onto those before it. */
public record WebScopes(Requests requests, SessionListeners sessionListeners) {
    public static WebScopes of(ServletContext context, ClassLoader loader, ServerBehaviour server, WeldEngine engine) {
        WeldManager manager = engine.manager();
        ApplicationStates states = engine.contexts().states();
        CdiConversationContext conversation = engine.contexts().conversation();
        SessionFormat format = new SessionFormat(
                states,
                conversation,
                new BeanCodec(manager, loader, server::allowsInStoredSession, InjectedRequest::inPlaceOf));
        SessionRegistry sessions = new SessionRegistry(
                states, server, format, conversation.limits().maxPerSession(), SessionAttribute::empty);
        WebConversations conversations = new WebConversations(manager, conversation, sessions);
        return new WebScopes(
                new Requests(context, states, server, conversations, AsyncRequest::new), sessions.listeners());
    }
}
