package dev.graft.internal.context;

import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/**
 * A state that has some scopes of its own and is opened on a thread that may already be in another. That thread, and
 * no other, borrows the remaining scopes from the outer state: a captured task could outlive it.
 */
abstract class NestedState extends ContextState {
    private final Thread opener = Thread.currentThread();
    private volatile @Nullable ContextState outer;

    NestedState(WebContexts contexts, @Nullable ContextState outer) {
        super(contexts);
        this.outer = outer;
    }

    /** Whether this state has the scope itself. */
    abstract boolean owns(WebScope scope);

    abstract BeanStore ownBeans(WebScope scope);

    /** Whether the scope may come from the outer state. */
    abstract boolean borrows(WebScope scope);

    final boolean isOpener() {
        return Thread.currentThread() == opener;
    }

    final void stopBorrowing() {
        outer = null;
    }

    final @Nullable ContextState lender(WebScope scope) {
        ContextState state = outer;
        return state != null && isOpener() && borrows(scope) && state.isActive(scope) ? state : null;
    }

    private ContextState requireLender(WebScope scope) {
        ContextState lender = lender(scope);
        if (lender == null) {
            throw Inactive.scope(scope);
        }
        return lender;
    }

    @Override
    final boolean isActive(WebScope scope) {
        return owns(scope) || lender(scope) != null;
    }

    @Override
    final @Nullable BeanStore beans(WebScope scope, boolean create) {
        return owns(scope) ? ownBeans(scope) : requireLender(scope).beans(scope, create);
    }

    @Override
    ConversationState conversation() {
        return requireLender(WebScope.CONVERSATION).conversation();
    }

    @Override
    HttpSession httpSession() {
        return requireLender(WebScope.SESSION).httpSession();
    }

    @Override
    final @Nullable RequestState httpRequest() {
        ContextState lender = lender(WebScope.REQUEST);
        return lender == null ? null : lender.httpRequest();
    }
}
