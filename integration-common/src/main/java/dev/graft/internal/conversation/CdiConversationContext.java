package dev.graft.internal.conversation;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.scope.CdiContext;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.InactiveContextMessage;
import dev.graft.internal.state.StateScope;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.context.ManagedConversation;
import org.jspecify.annotations.Nullable;

/** The conversation context. Weld's {@code Conversation} bean looks for this interface. */
public final class CdiConversationContext extends CdiContext implements ConversationContext {
    private final ConversationLimits limits;
    private volatile String parameterName = "cid";
    private volatile long defaultTimeout;
    private volatile long lockTimeout;

    public CdiConversationContext(ApplicationStates states, ConversationLimits limits) {
        super(states, StateScope.CONVERSATION);
        this.limits = limits;
        this.defaultTimeout = limits.timeoutMillis();
        this.lockTimeout = limits.lockTimeoutMillis();
    }

    @Override
    public ManagedConversation getCurrentConversation() {
        return ((InConversation) requireNonNull(state().ownerOf(StateScope.CONVERSATION))).conversation();
    }

    @Override
    public Collection<ManagedConversation> getConversations() {
        ConversationTable table = keeper().conversations(false);
        return table == null ? List.of() : List.copyOf(table.all());
    }

    @Override
    public @Nullable ManagedConversation getConversation(String id) {
        ConversationTable table = keeper().conversations(false);
        return table == null ? null : table.find(id);
    }

    @Override
    public String generateConversationId() {
        return requireNonNull(keeper().conversations(true)).nextId();
    }

    /** As they were at the start. */
    public ConversationLimits limits() {
        return limits;
    }

    /** The request that this thread works for. Throws unless the context is active. */
    public ConversationKeeper keeper() {
        if (state().ownerOf(StateScope.REQUEST) instanceof ConversationKeeper request) {
            return request;
        }
        throw InactiveContextMessage.scope(StateScope.CONVERSATION);
    }

    /** The request parameter that names this thread's conversation, or null if it has no long-running one. */
    public Map.@Nullable Entry<String, String> parameter() {
        String id = states.ownerOf(StateScope.CONVERSATION) instanceof InConversation state
                ? state.conversation().getId()
                : null;
        return id == null ? null : Map.entry(parameterName, id);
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
