package dev.graft.internal.context;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionActivationListener;
import jakarta.servlet.http.HttpSessionBindingEvent;
import jakarta.servlet.http.HttpSessionBindingListener;
import jakarta.servlet.http.HttpSessionEvent;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The beans and conversations of one session, kept as a single attribute of it. The session holds this state until it
 * ends, and each request that uses it holds it too, so no request finds its beans destroyed under it.
 */
final class SessionState implements Serializable, HttpSessionActivationListener, HttpSessionBindingListener {
    static final String ATTRIBUTE = "dev.graft.beans";
    private static final long serialVersionUID = 1L;

    private final transient BeanStore beans = new BeanStore();
    private final transient Conversations conversations = new Conversations();
    private final transient AtomicInteger holds = new AtomicInteger(1);
    private final transient AtomicBoolean ended = new AtomicBoolean();
    private transient volatile @Nullable WebContexts contexts;
    private transient volatile @Nullable HttpSession session;
    /** What a store has handed back, until a request needs the beans in it. */
    private transient volatile @Nullable StoredSession stored;

    private transient volatile boolean serverSession = true;
    private transient volatile boolean livesElsewhere;

    SessionState(@Nullable StoredSession stored) {
        this.stored = stored;
    }

    boolean isOpen() {
        return contexts != null;
    }

    /** Ties the state to its application, and reads the stored beans. Callers take turns. */
    void open(WebContexts application, HttpSession owner, boolean ofServer) {
        session = owner;
        serverSession = ofServer;
        StoredSession form = stored;
        if (form != null) {
            form.readInto(this, application);
        }
        contexts = application;
        stored = null;
    }

    BeanStore beans() {
        return beans;
    }

    Conversations conversations() {
        return conversations;
    }

    HttpSession httpSession() {
        return requireNonNull(session);
    }

    boolean isServerSession() {
        return serverSession;
    }

    boolean isEmpty() {
        return beans.isEmpty() && conversations.isEmpty();
    }

    boolean tryHold() {
        return holds.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void release() {
        if (holds.decrementAndGet() == 0) {
            destroy(requireNonNull(contexts));
        }
    }

    boolean hasEnded() {
        return ended.get();
    }

    /** Gives up the session's own hold. Only the first call counts. */
    void end() {
        if (ended.compareAndSet(false, true)) {
            requireNonNull(contexts).sessions().forget(this);
            release();
        }
    }

    /** Whether a store or another node has the session, so that losing this copy is not its end. */
    boolean livesElsewhere() {
        return livesElsewhere;
    }

    void setLivesElsewhere(boolean elsewhere) {
        if (livesElsewhere != elsewhere) {
            livesElsewhere = elsewhere;
        }
    }

    /** Destroys the conversations that have timed out or are over the limit, and tells if there were any. */
    boolean dropAbandonedConversations() {
        if (conversations.isEmpty()) {
            return false;
        }
        WebContexts application = requireNonNull(contexts);
        List<ConversationState> abandoned =
                conversations.removeAbandoned(application.limits().maxPerSession());
        abandoned.forEach(conversation -> destroy(application, conversation));
        return !abandoned.isEmpty();
    }

    private void destroy(WebContexts application) {
        LifecycleEvents events = application.events();
        try (ApplicationThread thread = application.applicationThread()) {
            conversations.removeAll().forEach(conversation -> destroy(application, conversation));
            EndingState.run(application, this, null, () -> {
                events.sessionBeforeDestroyed().fireAndLog(httpSession());
                beans.destroyAll();
            });
            events.sessionDestroyed().fireAndLog(httpSession());
        }
    }

    private void destroy(WebContexts application, ConversationState conversation) {
        LifecycleEvents events = application.events();
        String id = requireNonNull(conversation.getId());
        EndingState.run(application, this, conversation, () -> {
            events.abandonedConversationBeforeDestroyed().fireAndLog(id);
            conversation.beans().destroyAll();
        });
        events.abandonedConversationDestroyed().fireAndLog(id);
    }

    @Override
    public void sessionWillPassivate(HttpSessionEvent event) {
        livesElsewhere = true;
        forget();
    }

    @Override
    public void sessionDidActivate(HttpSessionEvent event) {
        livesElsewhere = false;
    }

    /** The end that no listener has reported: the application removed the attribute, or a listener threw. */
    @Override
    public void valueUnbound(HttpSessionBindingEvent event) {
        WebContexts application = contexts;
        if (application == null || livesElsewhere) {
            return;
        }
        SessionState successor = Sessions.attributeOf(event.getSession());
        if (successor == null) {
            application.sessionListeners().finish(this);
        } else if (successor != this) {
            // A newer copy from another node.
            forget();
        }
    }

    private void forget() {
        WebContexts application = contexts;
        if (application != null) {
            application.sessions().forget(this);
        }
    }

    private Object writeReplace() {
        StoredSession form = stored;
        if (form != null) {
            return form;
        }
        forget();
        return StoredSession.of(this, requireNonNull(contexts));
    }
}
