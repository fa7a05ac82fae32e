package dev.graft.internal.context;

import org.jboss.weld.context.RequestContext;

/**
 * The request context. It also stands in for Weld's thread-bound one, so that background work has a
 * {@link ContextState} too, and can be captured like a request.
 */
final class RequestStateContext extends StateContext implements RequestContext {
    RequestStateContext(WebContexts contexts) {
        super(contexts, WebScope.REQUEST);
    }

    @Override
    public void activate() {
        BackgroundState unused = new BackgroundState(contexts, contexts.currentState());
    }

    @Override
    public void invalidate() {
        background().invalidate();
    }

    @Override
    public void deactivate() {
        background().close();
    }

    private BackgroundState background() {
        if (state() instanceof BackgroundState background && background.isOpener()) {
            return background;
        }
        throw new IllegalStateException("Only the thread that activated a request context can end it."
                + " The context of an HTTP request ends with that request.");
    }
}
