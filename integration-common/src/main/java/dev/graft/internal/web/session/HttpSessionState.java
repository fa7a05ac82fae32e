package dev.graft.internal.web.session;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.session.SessionBeans;
import dev.graft.internal.session.SessionBytes;
import dev.graft.internal.state.BeanStore;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionActivationListener;
import jakarta.servlet.http.HttpSessionBindingEvent;
import jakarta.servlet.http.HttpSessionBindingListener;
import jakarta.servlet.http.HttpSessionEvent;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The beans and conversations of one session, kept as a single attribute of it. It turns what the server and the
 * requests do to the session into the events of its {@link SessionLifecycle}.
 */
public abstract class HttpSessionState
        implements Serializable, HttpSessionActivationListener, HttpSessionBindingListener {
    static final String ATTRIBUTE = "dev.graft.beans";
    private static final long serialVersionUID = 1L;

    private final transient SessionBeans held = new SessionBeans();
    private final transient SessionLifecycle lifecycle = new SessionLifecycle();
    private transient volatile @Nullable SessionRegistry registry;
    private transient volatile @Nullable HttpSession session;
    /** What a store has handed back, until a request needs the beans in it. */
    private transient volatile @Nullable SessionBytes stored;

    /** Only for a store that saves while a request is running. */
    private transient volatile @Nullable SavedContent saved;

    protected HttpSessionState(@Nullable SessionBytes stored) {
        this.stored = stored;
    }

    /** Whether a store has made this object without a constructor, and without the beans. */
    boolean isShell() {
        return held == null;
    }

    boolean isOpen() {
        return registry != null;
    }

    /** Ties the state to its application, and reads the stored beans. Callers take turns. */
    void open(SessionRegistry application, HttpSession owner, boolean ofServer) {
        session = owner;
        lifecycle.setOfServer(ofServer);
        SessionBytes form = stored;
        if (form != null) {
            application.format().read(form, held);
        }
        if (!ofServer || application.server().sessionSaving() != SessionSaving.AFTER_REQUEST) {
            // Not the bytes that were read: a HashMap, for one, is written differently once it has been read.
            saved = new SavedContent(form == null ? null : application.format().write(held));
        }
        registry = application;
        stored = null;
    }

    /** Whether the store is known to have the beans as they are now. */
    boolean isSaved() {
        SavedContent content = saved;
        return content != null
                && content.isSameAs(() -> requireNonNull(registry).format().write(held));
    }

    /** Whether setting the attribute again costs the store nothing unless the beans have changed. */
    boolean skipsUnchanged() {
        return saved != null;
    }

    SessionLifecycle lifecycle() {
        return lifecycle;
    }

    void setIn(HttpSession owner) {
        SavedContent content = saved;
        if (content != null) {
            content.expectWrite();
        }
        owner.setAttribute(ATTRIBUTE, this);
    }

    BeanStore beans() {
        return held.beans();
    }

    public ConversationTable conversations() {
        return held.conversations();
    }

    HttpSession httpSession() {
        return requireNonNull(session);
    }

    boolean isServerSession() {
        return lifecycle.isOfServer();
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    boolean tryHold() {
        return lifecycle.tryHold();
    }

    void release() {
        if (lifecycle.release()) {
            requireNonNull(registry).ends().destroy(this);
        }
    }

    public boolean hasEnded() {
        return lifecycle.phase().hasEnded();
    }

    /** Gives up the session's own hold. Only the first call counts. */
    void end() {
        if (lifecycle.end()) {
            ended();
        }
    }

    /** Ends it, unless it has been put into another session since it had that many bindings. */
    void endUnlessBoundSince(int knownBindings) {
        // Under the lock of a login's copy, which would otherwise revive the state just before it is forgotten.
        synchronized (lifecycle) {
            if (!lifecycle.endUnlessBoundSince(knownBindings)) {
                return;
            }
            forget();
        }
        release();
    }

    private void ended() {
        requireNonNull(registry).forget(this);
        release();
    }

    /** Gives the state to another session, even if its own has ended. The caller has a hold. */
    void moveTo(HttpSession next, boolean ofServer) {
        session = next;
        if (saved != null) {
            saved = new SavedContent(null);
        }
        lifecycle.copyTo(ofServer ? "" : next.getId(), ofServer);
    }

    boolean isLeftOver() {
        return lifecycle.isLeftOver();
    }

    boolean livesElsewhere() {
        return lifecycle.phase() == SessionLifecycle.Phase.STORED;
    }

    boolean dropAbandonedConversations() {
        return !conversations().isEmpty() && requireNonNull(registry).ends().dropAbandonedConversations(this);
    }

    @Override
    public void sessionWillPassivate(HttpSessionEvent event) {
        if (!isShell()) {
            lifecycle.passivate();
            forget();
        }
    }

    @Override
    public void sessionDidActivate(HttpSessionEvent event) {
        if (!isShell()) {
            lifecycle.activate();
        }
    }

    /** A login may copy the attributes of the session that it invalidates to the next one. */
    @Override
    public void valueBound(HttpSessionBindingEvent event) {
        if (isShell()) {
            return;
        }
        if (!isServerSession()) {
            lifecycle.boundTo(event.getSession().getId());
        }
        SessionRegistry application = registry;
        SessionRequest request =
                application == null || (isServerSession() && !hasEnded()) ? null : application.currentRequest();
        if (request != null) {
            request.sessions().follow(this, event.getSession());
        }
    }

    /** The end that no listener has reported: the application removed the attribute, or a listener threw. */
    @Override
    public void valueUnbound(HttpSessionBindingEvent event) {
        SessionRegistry application = registry;
        if (application == null || livesElsewhere()) {
            return;
        }
        HttpSessionState successor = SessionRegistry.attributeOf(event.getSession());
        if (successor == null) {
            lifecycle.remove();
            application.listeners().removed(this, event.getSession());
        } else if (!hasEnded() && successor.hasEnded() && successor.isEmpty()) {
            // A login has copied a state with nothing in it over the beans of the new session.
            event.getSession().setAttribute(ATTRIBUTE, this);
        } else if (successor != this) {
            // A newer copy from another node, or what a login has copied over the beans that it had just begun.
            forget();
            SessionRequest request = isServerSession() ? null : application.currentRequest();
            if (request != null && request.sessions().isCurrent(this)) {
                end();
                request.sessions().forgetCurrent();
            }
        }
    }

    private void forget() {
        SessionRegistry application = registry;
        if (application != null) {
            application.forget(this);
        }
    }

    /** What a store is to write in place of this object. Null for a shell. */
    protected final @Nullable SessionBytes bytesToStore() {
        if (isShell()) {
            return null;
        }
        SessionBytes form = stored;
        if (form == null) {
            forget();
            form = requireNonNull(registry).format().write(held);
            SavedContent content = saved;
            if (content != null) {
                content.written(form);
            }
        }
        return form;
    }
}
