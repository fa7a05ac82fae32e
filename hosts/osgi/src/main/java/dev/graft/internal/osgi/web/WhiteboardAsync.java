package dev.graft.internal.osgi.web;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The server's {@link AsyncContext}, with the request, the response and the paths of the bundle's servlet context. */
final class WhiteboardAsync implements AsyncContext {
    private final AsyncContext server;
    private final ServletRequest request;
    private final ServletResponse response;
    private final String path;
    private final List<AsyncListener> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean finished;

    WhiteboardAsync(AsyncContext server, ServletRequest request, ServletResponse response, String path) {
        this.server = server;
        this.request = request;
        this.response = response;
        this.path = path;
    }

    /** Does what a server does when a servlet throws after {@code startAsync}. */
    void fail(Exception failure) throws IOException {
        for (AsyncListener listener : listeners) {
            listener.onError(new AsyncEvent(this, request, response, failure));
        }
        finishWith(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
    }

    /** Completes the request, unless the application has completed or dispatched it. */
    void finishWith(int status) {
        try {
            if (!finished) {
                // Asked of the server, which refuses once it has given the objects to another request.
                if (server.getResponse() instanceof HttpServletResponse http && !http.isCommitted()) {
                    http.resetBuffer();
                    http.setStatus(status);
                }
                complete();
            }
        } catch (IllegalStateException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "The request has ended meanwhile", e);
        }
    }

    @Override
    public ServletRequest getRequest() {
        // It throws once the request has been completed.
        ServletRequest unused = server.getRequest();
        return request;
    }

    @Override
    public ServletResponse getResponse() {
        ServletResponse unused = server.getResponse();
        return response;
    }

    @Override
    public boolean hasOriginalRequestAndResponse() {
        return server.hasOriginalRequestAndResponse();
    }

    @Override
    public void dispatch() {
        finished = true;
        server.dispatch();
    }

    @Override
    public void dispatch(String target) {
        finished = true;
        server.dispatch(path + target);
    }

    @Override
    public void dispatch(ServletContext context, String target) {
        if (context.getServletContextName() != null
                && context.getServletContextName()
                        .equals(request.getServletContext().getServletContextName())) {
            dispatch(target);
        } else {
            finished = true;
            server.dispatch(context, target);
        }
    }

    @Override
    public void complete() {
        finished = true;
        server.complete();
    }

    @Override
    public void start(Runnable task) {
        server.start(task);
    }

    @Override
    public void addListener(AsyncListener listener) {
        server.addListener(listener);
        listeners.add(listener);
    }

    @Override
    public void addListener(AsyncListener listener, ServletRequest supplied, ServletResponse suppliedResponse) {
        server.addListener(listener, supplied, suppliedResponse);
        listeners.add(listener);
    }

    @Override
    public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
        return server.createListener(type);
    }

    @Override
    public void setTimeout(long millis) {
        server.setTimeout(millis);
    }

    @Override
    public long getTimeout() {
        return server.getTimeout();
    }
}
