package dev.graft.internal.web.session;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.context.StoredForms;
import dev.graft.internal.conversation.ConversationState;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.session.SessionBeans;
import dev.graft.internal.session.SessionFormat;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.storage.BeanCodec;
import dev.graft.internal.weld.boot.ScopeContexts;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** One user with a request, a session and the conversation 1, none of which a server keeps. */
final class Visitor extends ContextState {
    private final TestApplication shop;
    private final BeanStore request = new BeanStore();
    private final SessionBeans session = new SessionBeans();
    private final SessionFormat format;

    Visitor(TestApplication shop) {
        super(contexts(shop).states());
        this.shop = shop;
        this.format = new SessionFormat(
                application(),
                contexts(shop).conversation(),
                new BeanCodec(shop.manager(), shop.loader(), name -> true, UnaryOperator.identity()));
    }

    private static ScopeContexts contexts(TestApplication shop) {
        return shop.manager().getServices().get(ScopeContexts.class);
    }

    Visitor beginConversation() {
        // A session that is committed as a sample must still hold it years later.
        session.conversations().add(new ConversationState(contexts(shop).conversation(), "1", Long.MAX_VALUE, 0), "1");
        return this;
    }

    /** What the beans of these names supply. */
    String ask(String names) {
        try (ApplicationThread thread = application().applicationThread();
                Entry inside = enter()) {
            return Arrays.stream(names.split(",", -1)).map(shop::ask).collect(joining(" "));
        }
    }

    byte[] store() {
        return StoredForms.write(format.write(session));
    }

    /** {@code filter} is the pattern of the store's {@code ObjectInputFilter}. */
    Visitor restore(byte[] form, String filter) {
        format.read(((HttpSessionState) StoredForms.read(form, filter)).bytesToStore(), session);
        return this;
    }

    void leave() {
        release();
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
            case CONVERSATION -> session.conversations().find("1").beans();
        };
    }

    @Override
    protected void destroy() {
        try (Entry inside = enterToDestroy()) {
            session.beans().destroyAll();
        }
    }
}
