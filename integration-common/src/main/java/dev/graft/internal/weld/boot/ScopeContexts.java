package dev.graft.internal.weld.boot;

import dev.graft.internal.conversation.CdiConversationContext;
import dev.graft.internal.conversation.ConversationLimits;
import dev.graft.internal.scope.CdiContext;
import dev.graft.internal.scope.CdiRequestContext;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.weld.shortcut.DirectApplicationContext;
import dev.graft.internal.weld.shortcut.Shortcuts;
import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.Any;
import java.util.List;
import java.util.Set;
import org.jboss.weld.bootstrap.ContextHolder;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.context.WeldAlterableContext;
import org.jboss.weld.context.bound.BoundRequestContext;
import org.jboss.weld.util.Bindings;

/**
 * The CDI contexts of one application's states.
 *
 * @param states what they answer from
 * @param request the request context
 * @param session the session context
 * @param conversation the conversation context
 */
public record ScopeContexts(
        ApplicationStates states, CdiRequestContext request, CdiContext session, CdiConversationContext conversation)
        implements Service {
    ScopeContexts(ApplicationStates states, ConversationLimits limits) {
        this(
                states,
                new CdiRequestContext(states),
                new CdiContext(states, StateScope.SESSION),
                new CdiConversationContext(states, limits));
    }

    /** Registers the contexts with Weld, in place of those of its own that they improve on. */
    void register(String contextId, List<ContextHolder<? extends Context>> holders) {
        holders.replaceAll(holder -> {
            if (holder.getType() == RequestContext.class) {
                return new ContextHolder<>(request, RequestContext.class, holder.getQualifiers());
            }
            if (holder.getType() == BoundRequestContext.class) {
                return new ContextHolder<>(
                        new UncachedBoundContext(contextId), BoundRequestContext.class, holder.getQualifiers());
            }
            if (holder.getType() == ApplicationContext.class && Shortcuts.ON) {
                return new ContextHolder<>(
                        new DirectApplicationContext(contextId, states),
                        ApplicationContext.class,
                        holder.getQualifiers());
            }
            return holder;
        });
        holders.add(new ContextHolder<>(session, WeldAlterableContext.class, Set.of(Any.Literal.INSTANCE)));
        holders.add(new ContextHolder<>(conversation, ConversationContext.class, Bindings.DEFAULT_QUALIFIERS));
    }

    @Override
    public void cleanup() {}
}
