package dev.graft.internal.context;

import dev.graft.internal.application.Applications;
import dev.graft.internal.conversation.CdiConversationContext;
import dev.graft.internal.scope.CdiContext;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.session.HttpSessionState;
import dev.graft.internal.web.session.SessionAccess;
import dev.graft.internal.web.session.SessionHold;
import dev.graft.internal.web.session.SessionRegistry;
import dev.graft.internal.web.session.SessionRequest;
import dev.graft.internal.weld.boot.ScopeContexts;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.function.Consumer;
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
public abstract class HttpContextView implements BoundContext<HttpServletRequest>, ManagedContext, Serializable {
    private static final long serialVersionUID = 1L;

    private final String contextId;

    HttpContextView(String contextId) {
        this.contextId = contextId;
    }

    abstract CdiContext context();

    final ScopeContexts contexts() {
        return Applications.withId(contextId).get(ScopeContexts.class);
    }

    final @Nullable RequestState request() {
        return RequestState.ofThread(contexts().states());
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

    public static final class OfRequest extends HttpContextView implements HttpRequestContext {
        private static final long serialVersionUID = 1L;

        public OfRequest(String contextId) {
            super(contextId);
        }

        @Override
        CdiContext context() {
            return contexts().request();
        }

        /** Not in background work, where an application asks this to learn whether there is an HTTP request. */
        @Override
        public boolean isActive() {
            return request() != null;
        }
    }

    public static final class OfSession extends HttpContextView implements HttpSessionContext {
        private static final long serialVersionUID = 1L;

        public OfSession(String contextId) {
            super(contextId);
        }

        @Override
        CdiContext context() {
            return contexts().session();
        }

        @Override
        public boolean isValid() {
            RequestState request = request();
            HttpSessionState session =
                    request == null ? null : request.sessions().session(false);
            return request != null && (session == null || !session.hasEnded());
        }

        @Override
        public boolean destroy(HttpSession session) {
            throw refusal();
        }
    }

    public static final class OfConversation extends HttpContextView implements HttpConversationContext {
        private static final long serialVersionUID = 1L;

        public OfConversation(String contextId) {
            super(contextId);
        }

        @Override
        CdiConversationContext context() {
            return contexts().conversation();
        }

        private SessionAccess sessions() {
            return ((SessionRequest) context().keeper()).sessions();
        }

        /** Ends all conversations of the request's own session. */
        @Override
        public boolean destroy(HttpSession session) {
            SessionHold own = sessions().use(false);
            if (own != null && own.httpSession().getId().equals(session.getId())) {
                getConversations().forEach(ManagedConversation::end);
            } else if (SessionRegistry.attributeOf(session) != null) {
                throw refusal();
            }
            return true;
        }

        /** Ends the conversations that have timed out. */
        @Override
        public void invalidate() {
            SessionHold session = sessions().use(false);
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
