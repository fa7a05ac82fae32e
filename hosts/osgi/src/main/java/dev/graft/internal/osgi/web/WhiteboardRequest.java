package dev.graft.internal.osgi.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a request in its servlet context. Felix wraps it anew for each dispatch, which gives a forward or an include a
 * session inside the session, and it hands out the server's own {@link AsyncContext}.
 */
final class WhiteboardRequest extends HttpServletRequestWrapper {
    private final HttpServletResponse response;
    private final WhiteboardSessions sessions;
    private final String path;

    /** The request as an earlier dispatch in this context has passed it on. Null for the first. */
    private final @Nullable HttpServletRequest passedOn;

    private volatile @Nullable WhiteboardAsync async;

    /** {@code path} is that of the context, below the server's own. */
    WhiteboardRequest(
            HttpServletRequest ofWhiteboard, HttpServletResponse response, WhiteboardSessions sessions, String path) {
        super(ofWhiteboard);
        this.sessions = sessions;
        this.response = response;
        this.path = path;
        this.passedOn = ofWhiteboard instanceof ServletRequestWrapper wrapper && wasHere(wrapper)
                ? (HttpServletRequest) wrapper.getRequest()
                : null;
    }

    private static boolean wasHere(ServletRequestWrapper request) {
        String context = request.getServletContext().getServletContextName();
        for (ServletRequest layer = request; layer instanceof ServletRequestWrapper w; layer = w.getRequest()) {
            if (layer instanceof WhiteboardRequest) {
                return context.equals(layer.getServletContext().getServletContextName());
            }
        }
        return false;
    }

    @Override
    public HttpSession getSession() {
        return requireNonNull(getSession(true));
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
        return passedOn != null ? passedOn.getSession(create) : sessions.of(super.getSession(create), create);
    }

    @Override
    public AsyncContext startAsync() {
        return inContext(super.startAsync(), this, response);
    }

    @Override
    public AsyncContext startAsync(ServletRequest request, ServletResponse servletResponse) {
        return inContext(super.startAsync(request, servletResponse), request, servletResponse);
    }

    private AsyncContext inContext(AsyncContext started, ServletRequest request, ServletResponse servletResponse) {
        if (passedOn != null) {
            return started;
        }
        WhiteboardAsync own = new WhiteboardAsync(started, request, servletResponse, path);
        async = own;
        return own;
    }

    @Override
    public AsyncContext getAsyncContext() {
        AsyncContext ofServer = super.getAsyncContext();
        WhiteboardAsync own = async;
        return own != null ? own : ofServer;
    }
}
