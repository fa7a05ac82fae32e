package dev.graft.internal.jetty;

import dev.graft.internal.context.ContextState;
import dev.graft.internal.context.RequestState;
import dev.graft.internal.context.WebContexts;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * Encloses each request in its state. Jetty enters the context's scope around everything that it does for a request,
 * listeners and error pages included, and leaves it whatever is thrown.
 */
final class RequestScopes {
    private static final String REQUEST = ".servlet.ServletContextRequest";

    private final Jetty handler;
    private final WebContexts contexts;
    private final Class<?> servletRequest;
    private final MethodHandle apiRequest;
    private final MethodHandle getAttribute;
    private final MethodHandle setAttribute;
    private final String attribute;
    private final ThreadLocal<@Nullable Stay> stays = new ThreadLocal<>();

    RequestScopes(Jetty handler, WebContexts contexts) {
        this.handler = handler;
        this.contexts = contexts;
        this.servletRequest = handler.type(REQUEST);
        this.apiRequest = handler.handle(REQUEST, "getServletApiRequest");
        this.getAttribute = handler.handle(REQUEST, "getAttribute", String.class);
        this.setAttribute = handler.handle(REQUEST, "setAttribute", String.class, Object.class);
        this.attribute =
                RequestScopes.class.getName() + contexts.servletContext().getContextPath();
    }

    Object listener() {
        return handler.implement(
                "org.eclipse.jetty.server.handler.ContextHandler$ContextScopeListener", (method, arguments) -> {
                    Object request = arguments[1];
                    if (!servletRequest.isInstance(request)) {
                        return null;
                    }
                    if (method.getName().equals("enterScope")) {
                        enter(request);
                    } else {
                        exit(request);
                    }
                    return null;
                });
    }

    private void enter(Object request) throws Throwable {
        HttpServletRequest http = (HttpServletRequest) (Object) apiRequest.invokeExact(request);
        // Jetty also enters the scope for callbacks, even after the request has ended.
        if ((Object) getAttribute.invokeExact(request, (Object) attribute) instanceof RequestState known
                && known.serverRequest() == http) {
            stays.set(new Stay(request, null, known.enter(), stays.get()));
            return;
        }
        RequestState state = contexts.begin(http);
        Object unused = (Object) setAttribute.invokeExact(request, (Object) attribute, (Object) state);
        stays.set(new Stay(request, state, state.enter(), stays.get()));
    }

    private void exit(Object request) {
        Stay stay = stays.get();
        if (stay == null || stay.request() != request) {
            return;
        }
        stays.set(stay.outer());
        try {
            stay.entry().close();
        } finally {
            if (stay.begun() != null) {
                stay.begun().endUnlessAsync();
            }
        }
    }

    private record Stay(
            Object request,
            @Nullable RequestState begun,
            ContextState.Entry entry,
            @Nullable Stay outer) {}
}
