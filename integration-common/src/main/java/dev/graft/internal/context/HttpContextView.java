package dev.graft.internal.context;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.function.Consumer;
import org.jboss.weld.Container;
import org.jboss.weld.context.BoundContext;
import org.jboss.weld.context.ManagedContext;
import org.jboss.weld.context.ManagedConversation;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.context.http.HttpConversationContext;
import org.jboss.weld.context.http.HttpRequestContext;
import org.jboss.weld.context.http.HttpSessionContext;
import org.jspecify.annotations.Nullable;

/**
 * One of Graft's contexts under the type that it has in Weld Servlet. What would take it away from its request throws.
 * A bean can be stored with one of these, so their names and serial forms are a promise.
 */
abstract class HttpContextView implements BoundContext<HttpServletRequest>, ManagedContext, Serializable {
    private static final long serialVersionUID = 1L;

    private final String contextId;

    HttpContextView(String contextId) {
        this.contextId = contextId;
    }

    abstract StateContext context();

    final WebContexts contexts() {
        return Container.instance(contextId).services().get(WebContexts.class);
    }

    final UnsupportedOperationException refusal() {
        return new UnsupportedOperationException("The @" + getScope().getSimpleName()
                + " context begins and ends with the HTTP request. To use it on another thread, wrap the task with"
                + " dev.graft.CapturedContexts.capture(). For a request context without a request, use a"
                + " RequestContextController. To end a session's beans, call HttpSession.invalidate().");
    }

    @Override
    public Class<? extends Annotation> getScope() {
        return context().getScope();
    }

    @Override
    public boolean isActive() {
        return context().isActive();
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual) {
        return context().get(contextual);
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual, CreationalContext<T> creation) {
        return context().get(contextual, creation);
    }

    @Override
    public void destroy(Contextual<?> contextual) {
        context().destroy(contextual);
    }

    @Override
    public Collection<ContextualInstance<?>> getAllContextualInstances() {
        return context().getAllContextualInstances();
    }

    @Override
    public void clearAndSet(Collection<ContextualInstance<?>> instances) {
        context().clearAndSet(instances);
    }

    @Override
    public boolean associate(HttpServletRequest request) {
        throw refusal();
    }

    @Override
    public boolean dissociate(HttpServletRequest request) {
        throw refusal();
    }

    @Override
    public void activate() {
        throw refusal();
    }

    @Override
    public void deactivate() {
        throw refusal();
    }

    @Override
    public void invalidate() {
        throw refusal();
    }

    static final class OfRequest extends HttpContextView implements HttpRequestContext {
        private static final long serialVersionUID = 1L;

        OfRequest(String contextId) {
            super(contextId);
        }

        @Override
        StateContext context() {
            return contexts().context(WebScope.REQUEST);
        }

        /** Not in background work, where an application asks this to learn whether there is an HTTP request. */
        @Override
        public boolean isActive() {
            return contexts().currentRequest() != null;
        }
    }

    static final class OfSession extends HttpContextView implements HttpSessionContext {
        private static final long serialVersionUID = 1L;

        OfSession(String contextId) {
            super(contextId);
        }

        @Override
        StateContext context() {
            return contexts().context(WebScope.SESSION);
        }

        @Override
        public boolean isValid() {
            RequestState request = contexts().currentRequest();
            SessionState session = request == null ? null : request.sessions().session(false);
            return request != null && (session == null || !session.hasEnded());
        }

        @Override
        public boolean destroy(HttpSession session) {
            throw refusal();
        }
    }

    static final class OfConversation extends HttpContextView implements HttpConversationContext {
        private static final long serialVersionUID = 1L;

        OfConversation(String contextId) {
            super(contextId);
        }

        @Override
        ConversationStateContext context() {
            return contexts().conversationContext();
        }

        /** Ends all conversations of the request's own session. */
        @Override
        public boolean destroy(HttpSession session) {
            SessionUse own = context().sessions().use(false);
            if (own != null && own.httpSession().getId().equals(session.getId())) {
                getConversations().forEach(ManagedConversation::end);
            } else if (Sessions.attributeOf(session) != null) {
                throw refusal();
            }
            return true;
        }

        /** Ends the conversations that have timed out. */
        @Override
        public void invalidate() {
            SessionUse session = context().sessions().use(false);
            if (session != null) {
                session.dropAbandonedConversations();
            }
        }

        @Override
        public void activate(String cid) {
            throw refusal();
        }

        @Override
        public void activateLazily(Consumer<HttpServletRequest> callback) {
            throw refusal();
        }

        @Override
        public ManagedConversation getCurrentConversation() {
            return context().getCurrentConversation();
        }

        @Override
        public Collection<ManagedConversation> getConversations() {
            return context().getConversations();
        }

        @Override
        public @Nullable ManagedConversation getConversation(String id) {
            return context().getConversation(id);
        }

        @Override
        public String generateConversationId() {
            return context().generateConversationId();
        }

        @Override
        public String getParameterName() {
            return context().getParameterName();
        }

        @Override
        public void setParameterName(String name) {
            context().setParameterName(name);
        }

        @Override
        public long getConcurrentAccessTimeout() {
            return context().getConcurrentAccessTimeout();
        }

        @Override
        public void setConcurrentAccessTimeout(long millis) {
            context().setConcurrentAccessTimeout(millis);
        }

        @Override
        public long getDefaultTimeout() {
            return context().getDefaultTimeout();
        }

        @Override
        public void setDefaultTimeout(long millis) {
            context().setDefaultTimeout(millis);
        }
    }
}
