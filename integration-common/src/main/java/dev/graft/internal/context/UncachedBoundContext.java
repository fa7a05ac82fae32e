package dev.graft.internal.context;

import org.jboss.weld.contexts.bound.BoundRequestContextImpl;
import org.jboss.weld.contexts.cache.RequestScopedCache;

/**
 * Weld's {@code BoundRequestContext}, without the cache that it opens on its thread. Proxies would keep session and
 * conversation instances in there, past a destroyed bean or a change of the session.
 */
final class UncachedBoundContext extends BoundRequestContextImpl {
    UncachedBoundContext(String contextId) {
        super(contextId);
    }

    @Override
    public void activate() {
        super.activate();
        RequestScopedCache.endRequest();
    }
}
