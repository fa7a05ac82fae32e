package dev.graft.internal.weld.boot;

import org.jboss.weld.contexts.bound.BoundRequestContextImpl;
import org.jboss.weld.contexts.cache.RequestScopedCache;

/**
 * Weld's {@code BoundRequestContext}, without the cache that it opens on its thread. If it were never deactivated, that
 * cache would serve its beans to the next request on the thread.
 */
public final class UncachedBoundContext extends BoundRequestContextImpl {
    public UncachedBoundContext(String contextId) {
        super(contextId);
    }

    @Override
    public void activate() {
        super.activate();
        RequestScopedCache.endRequest();
    }
}
