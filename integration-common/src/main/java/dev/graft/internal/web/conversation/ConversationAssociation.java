package dev.graft.internal.web.conversation;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.text.Text;
import dev.graft.internal.web.session.SessionAccess;
import dev.graft.internal.web.session.SessionHold;
import dev.graft.internal.web.session.SessionRequest;
import jakarta.enterprise.context.BusyConversationException;
import jakarta.enterprise.context.NonexistentConversationException;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** The association of one request with its conversation, made on first use. */
public final class ConversationAssociation {
    private final SessionRequest request;
    private final SessionAccess sessions;
    private final WebConversations application;
    private volatile @Nullable ConversationState conversation;
    /** Where the conversation is kept while it is long-running. */
    private volatile @Nullable SessionHold home;

    private boolean destroyed;

    public ConversationAssociation(SessionRequest request, WebConversations application) {
        this.request = request;
        this.sessions = request.sessions();
        this.application = application;
    }

    /**
     * Returns the conversation, and notes that its session has to be stored again. If the request names one that cannot
     * be had, the first call throws and the later ones return a transient conversation.
     */
    public ConversationState use() {
        if (conversation == null) {
            sessions.exclusively(this::associate);
        }
        SessionHold session = home;
        if (session != null) {
            session.markUsed();
        }
        return requireNonNull(conversation);
    }

    private void associate() {
        if (conversation != null) {
            return;
        }
        try {
            String id = requestedId();
            if (id != null) {
                restore(id);
            }
        } finally {
            if (conversation == null) {
                conversation = new ConversationState(application.context());
                application.events().initialized().fire(request.request());
            }
        }
    }

    private @Nullable String requestedId() {
        HttpServletRequest http = request.request();
        String id = http.getParameter(application.context().getParameterName());
        boolean propagated = id != null
                && !id.isEmpty()
                && !"none".equals(http.getParameter("conversationPropagation"))
                && http.getParameter("nocid") == null;
        return propagated ? id : null;
    }

    private void restore(String id) {
        SessionHold session = sessions.use(false);
        if (session == null) {
            throw nonexistent(id);
        }
        session.dropAbandonedConversations();
        ConversationTable conversations = session.state().conversations();
        ConversationState found = conversations.find(id);
        if (found == null) {
            throw nonexistent(id);
        }
        long patience = application.context().getConcurrentAccessTimeout();
        if (!found.lock(patience)) {
            throw new BusyConversationException("Another request has been using the conversation " + Text.quoted(id)
                    + " for more than " + patience + " ms. Send one request at a time, or raise"
                    + " graft.conversation.lockTimeout.");
        }
        if (!id.equals(found.getId()) || !conversations.contains(found)) {
            found.unlock();
            throw nonexistent(id);
        }
        conversations.touch(found);
        home = session;
        conversation = found;
    }

    private static NonexistentConversationException nonexistent(String id) {
        return new NonexistentConversationException("This session has no conversation " + Text.quoted(id)
                + ": it has ended or timed out, or it never began. Send the request without the cid parameter, or with"
                + " conversationPropagation=none.");
    }

    public void begin(ConversationState beginning, @Nullable String id) {
        if (!beginning.isTransient()) {
            throw new IllegalStateException(
                    "The conversation is already long-running. Call begin() only if isTransient() is true.");
        }
        SessionHold session = requireNonNull(sessions.use(true));
        session.state().conversations().add(beginning, id);
        session.markUsed();
        home = session;
        session.dropAbandonedConversations();
        application.sessions().watchConversations(session.state());
    }

    public void end(ConversationState ending) {
        if (ending.isTransient()) {
            throw new IllegalStateException(
                    "The conversation is transient. Call end() only if isTransient() is false.");
        }
        SessionHold session = sessions.use(false);
        if (ending == conversation) {
            session = requireNonNull(home);
            session.state().conversations().remove(ending);
            ending.setId(null);
            home = null;
        } else if (session != null) {
            // Through Weld's ConversationContext a request can end the session's other conversations.
            ending.setTimeout(-1);
            session.dropAbandonedConversations();
        }
        if (session != null) {
            session.markUsed();
        }
    }

    /** Destroys the conversation, unless it is long-running in a session that goes on. */
    public void destroyIfOver() {
        ConversationState current = conversation;
        SessionHold session = home;
        if (current == null || (session != null && !session.state().hasEnded())) {
            return;
        }
        if (destroyed) {
            // What the request's last observers and @PreDestroy methods have created since.
            current.beans().destroyAll();
            return;
        }
        destroyed = true;
        if (session != null) {
            session.state().conversations().remove(current);
        }
        // One that ends with its session is known by its id, like the session's other conversations.

        String id = session == null ? null : current.getId();
        Object payload = id == null ? request.request() : id;
        ScopeEvents events = id == null ? application.events() : application.eventsById();
        events.beforeDestroyed().fireAndLog(payload);
        current.beans().destroyAll();
        events.destroyed().fireAndLog(payload);
    }

    /** Hands the conversation on to the next request. */
    public void unlock() {
        ConversationState current = conversation;
        SessionHold session = home;
        if (current == null) {
            return;
        }
        if (session != null) {
            session.state().conversations().touch(current);
        }
        conversation = null;
        home = null;
        current.unlock();
    }
}
