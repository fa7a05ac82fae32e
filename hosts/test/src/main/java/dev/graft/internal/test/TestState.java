package dev.graft.internal.test;

import dev.graft.internal.caller.HasCaller;
import dev.graft.internal.conversation.ConversationKeeper;
import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.conversation.InConversation;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.session.SessionBeans;
import dev.graft.internal.session.SessionFormat;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.storage.BeanCodec;
import dev.graft.internal.text.Text;
import dev.graft.spi.Caller;
import dev.graft.test.TestScopes;
import jakarta.enterprise.context.NonexistentConversationException;
import java.io.Serializable;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The request, the session and the conversation of one test. The state stays while the test changes what is in it. */
final class TestState extends ContextState implements TestScopes, HasCaller, InConversation, ConversationKeeper {
    private final ReentrantLock beginning = new ReentrantLock();
    private final TestContainer container;
    private final Object payload = new Object();
    private volatile BeanStore request = new BeanStore();
    private volatile SessionBeans session = new SessionBeans();
    private volatile @Nullable ConversationState conversation;
    private volatile Caller caller = Caller.ANONYMOUS;

    TestState(TestContainer container) {
        super(container.contexts().states());
        this.container = container;
    }

    /** Call it inside the state. */
    void open() {
        container.events(StateScope.SESSION).initialized().fire(payload);
        beginRequest();
    }

    /** The same. */
    void close() {
        endRequest();
        endSession();
    }

    private void beginRequest() {
        container.events(StateScope.REQUEST).initialized().fire(payload);
    }

    private void endRequest() {
        ConversationState current = conversation;
        if (current != null && current.isTransient()) {
            end(StateScope.CONVERSATION, current.beans());
        }
        end(StateScope.REQUEST, request);
        conversation = null;
        request = new BeanStore();
    }

    private void endSession() {
        for (ConversationState each : session.conversations().removeAll()) {
            conversation = each;
            end(StateScope.CONVERSATION, each.beans());
        }
        conversation = null;
        end(StateScope.SESSION, session.beans());
        // What those have made meanwhile.
        request.destroyAll();
        session = new SessionBeans();
    }

    private void end(StateScope scope, BeanStore beans) {
        ScopeEvents events = container.events(scope);
        events.beforeDestroyed().fireAndLog(payload);
        beans.destroyAll();
        events.destroyed().fireAndLog(payload);
    }

    private void betweenRequests(Runnable change) {
        try (ApplicationThread thread = application().applicationThread();
                Entry inside = enter()) {
            application().tidyThread();
            endRequest();
            try {
                change.run();
            } finally {
                beginRequest();
            }
        }
    }

    @Override
    public void nextRequest() {
        betweenRequests(() -> {});
    }

    @Override
    public void nextSession() {
        betweenRequests(() -> {
            endSession();
            logOut();
            container.events(StateScope.SESSION).initialized().fire(payload);
        });
    }

    @Override
    public void resumeConversation(String id) {
        betweenRequests(() -> {
            conversation = session.conversations().find(id);
            if (conversation == null) {
                throw new NonexistentConversationException(
                        "This session has no conversation " + Text.quoted(String.valueOf(id))
                                + ": it has ended, or it never began. Pass what getId() returns after begin().");
            }
        });
    }

    @Override
    public void logIn(String name, String... roles) {
        caller = Caller.of(new User(name), Set.copyOf(List.of(roles)));
    }

    @Override
    public void logOut() {
        caller = Caller.ANONYMOUS;
    }

    @Override
    public void storeAndRestoreSession() {
        List<String> losses = new ArrayList<>();
        betweenRequests(() -> {
            SessionFormat format = new SessionFormat(
                    application(),
                    container.contexts().conversation(),
                    new BeanCodec(
                            container.manager(),
                            container.loader(),
                            name -> true,
                            UnaryOperator.identity(),
                            losses::add));
            SessionBeans restored = new SessionBeans();
            format.read(format.write(session), restored);
            session = restored;
        });
        if (!losses.isEmpty()) {
            throw new AssertionError("The session would not survive a restart.\n" + String.join("\n", losses));
        }
    }

    @Override
    public Caller caller() {
        return caller;
    }

    @Override
    public boolean isActive(StateScope scope) {
        return true;
    }

    @Override
    public BeanStore beans(StateScope scope, boolean create) {
        return switch (scope) {
            case REQUEST -> request;
            case SESSION -> session.beans();
            case CONVERSATION -> conversation().beans();
        };
    }

    @Override
    public ConversationState conversation() {
        beginning.lock();
        try {
            ConversationState known = conversation;
            if (known == null) {
                known = new ConversationState(container.contexts().conversation());
                conversation = known;
                container.events(StateScope.CONVERSATION).initialized().fire(payload);
            }
            return known;
        } finally {
            beginning.unlock();
        }
    }

    @Override
    public ConversationTable conversations(boolean create) {
        return session.conversations();
    }

    @Override
    public void keep(ConversationState beginning, @Nullable String id) {
        if (!beginning.isTransient()) {
            throw new IllegalStateException(
                    "The conversation is already long-running. Call begin() only if isTransient() is true.");
        }
        session.conversations().add(beginning, id);
    }

    @Override
    public void drop(ConversationState ending) {
        if (!session.conversations().remove(ending)) {
            throw new IllegalStateException(
                    "The conversation is transient. Call end() only if isTransient() is false.");
        }
        ending.setId(null);
    }

    /** A transaction that a {@code @BeforeEach} method begins has to last until the {@code @AfterEach} method. */
    @Override
    protected @Nullable Runnable beforeWork() {
        return null;
    }

    /** {@link #close} has done it, while the application's beans were there. */
    @Override
    protected void destroy() {}

    private record User(String getName) implements Principal, Serializable {}
}
