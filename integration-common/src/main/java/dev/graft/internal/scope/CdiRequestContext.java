package dev.graft.internal.scope;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BackgroundState;
import dev.graft.internal.state.StateScope;
import org.jboss.weld.context.RequestContext;

/**
 * The request context. It also stands in for Weld's thread-bound one, so that background work has a
 * {@code ContextState} too, and can be captured like a request.
 */
public final class CdiRequestContext extends CdiContext implements RequestContext {
    public CdiRequestContext(ApplicationStates states) {
        super(states, StateScope.REQUEST);
    }

    @Override
    public void activate() {
        BackgroundState unused = new BackgroundState(states, states.current());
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
