package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.ManagedConversation;
import org.jspecify.annotations.Nullable;

/** The conversation context. Weld's {@code Conversation} bean looks for this interface. */
final class ConversationStateContext extends StateContext implements ConversationContext {
    private volatile String parameterName = "cid";
    private volatile long defaultTimeout;
    private volatile long lockTimeout;

    ConversationStateContext(WebContexts contexts, ConversationLimits limits) {
        super(contexts, WebScope.CONVERSATION);
        this.defaultTimeout = limits.timeoutMillis();
        this.lockTimeout = limits.lockTimeoutMillis();
    }

    @Override
    public ManagedConversation getCurrentConversation() {
        return state().conversation();
    }

    @Override
    public Collection<ManagedConversation> getConversations() {
        SessionState session = sessions().session(false);
        return session == null ? List.of() : List.copyOf(session.conversations().all());
    }

    @Override
    public @Nullable ManagedConversation getConversation(String id) {
        SessionState session = sessions().session(false);
        return session == null ? null : session.conversations().find(id);
    }

    @Override
    public String generateConversationId() {
        return requireNonNull(sessions().session(true)).conversations().nextId();
    }

    RequestSessions sessions() {
        RequestState request = state().httpRequest();
        if (request == null) {
            throw Inactive.scope(WebScope.CONVERSATION);
        }
        return request.sessions();
    }

    @Override
    public String getParameterName() {
        return parameterName;
    }

    @Override
    public void setParameterName(String name) {
        parameterName = name;
    }

    @Override
    public long getConcurrentAccessTimeout() {
        return lockTimeout;
    }

    @Override
    public void setConcurrentAccessTimeout(long millis) {
        lockTimeout = millis;
    }

    @Override
    public long getDefaultTimeout() {
        return defaultTimeout;
    }

    @Override
    public void setDefaultTimeout(long millis) {
        defaultTimeout = millis;
    }

    @Override
    public void activate() {
        throw managedByTheRequest();
    }

    @Override
    public void activate(String cid) {
        throw managedByTheRequest();
    }

    @Override
    public void deactivate() {
        throw managedByTheRequest();
    }

    @Override
    public void invalidate() {
        throw managedByTheRequest();
    }

    private static UnsupportedOperationException managedByTheRequest() {
        return new UnsupportedOperationException("The conversation context begins and ends with the HTTP request."
                + " To use it on another thread, wrap the task with dev.graft.CapturedContexts.capture().");
    }
}
