package dev.graft.internal.state;

import dev.graft.internal.loading.ApplicationThread;
import org.jspecify.annotations.Nullable;

/**
 * A request context without an HTTP request. Weld opens one for {@code @ActivateRequestContext}, for a
 * {@code RequestContextController}, for async observers and for {@code @PostConstruct} outside a request.
 */
public final class BackgroundState extends NestedState {
    private final BeanStore beans = new BeanStore();
    private final Entry entry;
    private volatile boolean invalidated;

    /** Only the opener uses it. */
    private @Nullable ContextState caller;

    /** Opens the context on this thread. */
    public BackgroundState(ApplicationStates application, @Nullable ContextState outer) {
        // An async observer that runs on its firer's thread must see nothing of that request.
        super(application, outer == null || outer.isActive(StateScope.REQUEST) ? null : outer);
        this.entry = enter();
    }

    /** Lets the opener go on using the beans of the state, in another application, that has made this call. */
    void calledFrom(@Nullable ContextState state) {
        caller = state;
    }

    @Override
    @Nullable
    ContextState callerIn(ApplicationStates other) {
        ContextState state = isOpener() ? caller : null;
        return state == null || state.application() == other ? state : state.callerIn(other);
    }

    public void invalidate() {
        invalidated = true;
    }

    public void close() {
        entry.close();
        caller = null;
        stopBorrowing();
        release();
    }

    @Override
    protected boolean owns(StateScope scope) {
        return scope == StateScope.REQUEST;
    }

    @Override
    protected BeanStore ownBeans(StateScope scope) {
        return beans;
    }

    @Override
    protected boolean borrows(StateScope scope) {
        return scope != StateScope.REQUEST;
    }

    @Override
    protected void destroy() {
        // Weld's contract: who deactivates without invalidating has lent the instances, and they are not ours to end.
        if (invalidated && !beans.isEmpty()) {
            try (ApplicationThread thread = application().applicationThread();
                    Entry inside = enterToDestroy()) {
                beans.destroyAll();
            }
        }
    }
}
