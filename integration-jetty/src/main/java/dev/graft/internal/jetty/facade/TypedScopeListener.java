package dev.graft.internal.jetty.facade;

import java.util.function.Consumer;
import org.eclipse.jetty.server.Context;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.ContextHandler;

/**
 * The one class that names Jetty's types, since it is called twice for each request. {@link ScopeListeners} may define it in
 * a loader of its own, so it must name no other class of Graft's.
 */
public final class TypedScopeListener implements ContextHandler.ContextScopeListener {
    private final Class<?> requestType;
    private final Consumer<Object> enter;
    private final Consumer<Object> exit;

    /** It passes on only the requests of that type. */
    public TypedScopeListener(Class<?> requestType, Consumer<Object> enter, Consumer<Object> exit) {
        this.requestType = requestType;
        this.enter = enter;
        this.exit = exit;
    }

    @Override
    public void enterScope(Context context, Request request) {
        if (requestType.isInstance(request)) {
            enter.accept(request);
        }
    }

    @Override
    public void exitScope(Context context, Request request) {
        if (requestType.isInstance(request)) {
            exit.accept(request);
        }
    }
}
