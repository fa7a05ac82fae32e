package dev.graft.internal.context;

import org.jspecify.annotations.Nullable;

/**
 * A request context without an HTTP request. Weld opens one for {@code @ActivateRequestContext}, for a
 * {@code RequestContextController}, for async observers and for {@code @PostConstruct} outside a request.
 */
final class BackgroundState extends NestedState {
    private final BeanStore beans = new BeanStore();
    private final Entry entry;
    private volatile boolean invalidated;

    /** Opens the context on this thread. */
    BackgroundState(WebContexts contexts, @Nullable ContextState outer) {
        // An async observer that runs on its firer's thread must see nothing of that request.
        super(contexts, outer == null || outer.isActive(WebScope.REQUEST) ? null : outer);
        this.entry = enter();
    }

    void invalidate() {
        invalidated = true;
    }

    void close() {
        entry.close();
        stopBorrowing();
        release();
    }

    @Override
    boolean owns(WebScope scope) {
        return scope == WebScope.REQUEST;
    }

    @Override
    BeanStore ownBeans(WebScope scope) {
        return beans;
    }

    @Override
    boolean borrows(WebScope scope) {
        return scope != WebScope.REQUEST;
    }

    @Override
    void destroy() {
        // Weld's contract: who deactivates without invalidating has lent the instances, and they are not ours to end.
        if (invalidated && !beans.isEmpty()) {
            try (ApplicationThread thread = contexts.applicationThread();
                    Entry inside = enterToDestroy()) {
                beans.destroyAll();
            }
        }
    }
}
