package dev.graft.internal.state;

import org.jspecify.annotations.Nullable;

/**
 * A state that has some scopes of its own and is opened on a thread that may already be in another. That thread, and
 * no other, borrows the remaining scopes from the outer state: a captured task could outlive it.
 */
public abstract class NestedState extends ContextState {
    private final Thread opener = Thread.currentThread();
    private volatile @Nullable ContextState outer;

    protected NestedState(ApplicationStates application, @Nullable ContextState outer) {
        super(application);
        this.outer = outer;
    }

    /** Whether this state has the scope itself. */
    protected abstract boolean owns(StateScope scope);

    protected abstract BeanStore ownBeans(StateScope scope);

    /** Whether the scope may come from the outer state. */
    protected abstract boolean borrows(StateScope scope);

    public final boolean isOpener() {
        return Thread.currentThread() == opener;
    }

    public final void stopBorrowing() {
        outer = null;
    }

    private @Nullable ContextState lender(StateScope scope) {
        ContextState state = outer;
        return state != null && isOpener() && borrows(scope) && state.isActive(scope) ? state : null;
    }

    private ContextState requireLender(StateScope scope) {
        ContextState lender = lender(scope);
        if (lender == null) {
            throw InactiveContextMessage.scope(scope);
        }
        return lender;
    }

    @Override
    public final boolean isActive(StateScope scope) {
        return owns(scope) || lender(scope) != null;
    }

    @Override
    public final @Nullable BeanStore beans(StateScope scope, boolean create) {
        return owns(scope) ? ownBeans(scope) : requireLender(scope).beans(scope, create);
    }

    @Override
    public final @Nullable ContextState ownerOf(StateScope scope) {
        if (owns(scope)) {
            return this;
        }
        ContextState lender = lender(scope);
        return lender == null ? null : lender.ownerOf(scope);
    }
}
