package dev.graft.internal.web.async;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.AsyncPart;
import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The application's view of an async request, over all its {@code startAsync} cycles. The server knows one listener per
 * cycle, ours. It calls the application's listeners in the request's state, and ends the request after the last.
 */
public final class AsyncRequest implements AsyncContext, AsyncPart {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final RequestState state;
    private volatile @Nullable Cycle cycle;
    private volatile @Nullable Thread teller;

    public AsyncRequest(RequestState state) {
        this.state = state;
    }

    /** Has the server start a cycle, and takes it over. */
    static AsyncContext start(RequestState state, Supplier<AsyncContext> server, AsyncCapableRequest starter) {
        AsyncRequest earlier = (AsyncRequest) state.asyncIfStarted();
        Cycle previous = earlier == null ? null : earlier.cycle;
        AsyncContext started = previous == null ? server.get() : previous.restart(server);
        AsyncRequest async = (AsyncRequest) state.async();
        async.begin(started, starter);
        if (previous != null) {
            previous.tell(AsyncListener::onStartAsync, null);
        }
        return async;
    }

    @Override
    public void follow(AsyncContext started) {
        begin(started, null);
    }

    private void begin(AsyncContext started, @Nullable AsyncCapableRequest starter) {
        Cycle next = new Cycle(started, starter);
        cycle = next;
        started.addListener(next);
    }

    @Override
    public boolean isTellingListeners() {
        return teller == Thread.currentThread();
    }

    @Override
    public @Nullable AsyncContext ofServer() {
        Cycle current = cycle;
        return current == null ? null : current.context;
    }

    boolean wraps(AsyncContext context) {
        Cycle current = cycle;
        return current != null && current.context == context;
    }

    private Cycle cycle() {
        return requireNonNull(cycle);
    }

    @Override
    public ServletRequest getRequest() {
        Cycle current = cycle();
        ServletRequest request = current.context.getRequest();
        AsyncCapableRequest starter = current.starter;
        if (starter == null || AsyncCapableRequest.isIn(request, state)) {
            return request;
        }
        if (starter.getRequest() != request && request instanceof HttpServletRequest http) {
            return new AsyncCapableRequest(http, starter.response(), state, starter.listeners());
        }
        return starter.getRequest() == request ? starter : request;
    }

    @Override
    public ServletResponse getResponse() {
        Cycle current = cycle();
        ServletResponse response = current.context.getResponse();
        if (current.starter == null
                || state.server().enclosesWriteListeners()
                || !(response instanceof HttpServletResponse http)) {
            return response;
        }
        AsyncCapableResponse ours = current.starter.response();
        if (ours.getResponse() == response) {
            return ours;
        }
        boolean wrapped =
                response == ours || (response instanceof ServletResponseWrapper outer && outer.isWrapperFor(ours));
        return wrapped ? response : new AsyncCapableResponse(http, state);
    }

    @Override
    public boolean hasOriginalRequestAndResponse() {
        Cycle current = cycle();
        AsyncCapableRequest starter = current.starter;
        return current.context.hasOriginalRequestAndResponse()
                || (starter != null
                        && current.context.getRequest() == starter
                        && (current.context.getResponse() == starter.response()
                                || (state.server().enclosesWriteListeners()
                                        && current.context.getResponse()
                                                == starter.response().getResponse()))
                        && starter.getRequest() == state.serverRequest());
    }

    @Override
    public void dispatch() {
        state.storeSessions();
        cycle().context.dispatch();
    }

    @Override
    public void dispatch(String path) {
        state.storeSessions();
        cycle().context.dispatch(path);
    }

    @Override
    public void dispatch(ServletContext target, String path) {
        state.storeSessions();
        cycle().context.dispatch(target, path);
    }

    @Override
    public void complete() {
        state.storeSessions();
        // Jetty finishes the request on the caller's thread, which may be serving another user. Holding the state here
        // would keep it from ending while the request is still whole, so the thread has none until a callback enters.
        try (ContextState.Entry entry = ContextState.enterNone()) {
            cycle().context.complete();
        }
    }

    @Override
    public void start(Runnable task) {
        cycle().context.start(() -> {
            try (ContextState.Entry entry = state.enter()) {
                task.run();
            }
        });
    }

    @Override
    public void addListener(AsyncListener listener) {
        cycle().listeners.add(new Registration(listener, getRequest(), getResponse()));
    }

    @Override
    public void addListener(AsyncListener listener, ServletRequest request, ServletResponse response) {
        cycle().listeners.add(new Registration(listener, request, response));
    }

    @Override
    public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
        Cycle current = cycle();
        try {
            T listener =
                    current.starter == null ? null : current.starter.listeners().create(type, state);
            return listener != null ? listener : current.context.createListener(type);
        } catch (RuntimeException e) {
            throw new ServletException("Cannot create the listener " + type.getName(), e);
        }
    }

    @Override
    public void setTimeout(long millis) {
        cycle().context.setTimeout(millis);
    }

    @Override
    public long getTimeout() {
        return cycle().context.getTimeout();
    }

    private record Registration(AsyncListener listener, ServletRequest request, ServletResponse response) {}

    private interface Callback {
        void call(AsyncListener listener, AsyncEvent event) throws IOException;
    }

    /** One {@code startAsync}. Undertow goes on telling the listeners of earlier cycles, so only the latest counts. */
    private final class Cycle implements AsyncListener {
        final AsyncContext context;
        final @Nullable AsyncCapableRequest starter;
        final List<Registration> listeners = new CopyOnWriteArrayList<>();
        private boolean restarting;

        Cycle(AsyncContext context, @Nullable AsyncCapableRequest starter) {
            this.context = context;
            this.starter = starter;
        }

        AsyncContext restart(Supplier<AsyncContext> server) {
            restarting = true;
            try {
                return server.get();
            } finally {
                restarting = false;
            }
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            // If the application went past our wrapper, this is all that we hear of the new cycle.
            if (cycle == this && !restarting) {
                follow(event.getAsyncContext());
                tell(AsyncListener::onStartAsync, null);
            }
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            if (cycle == this) {
                tell(AsyncListener::onTimeout, event.getThrowable());
            }
        }

        @Override
        public void onError(AsyncEvent event) {
            if (cycle == this) {
                tell(AsyncListener::onError, event.getThrowable());
            }
        }

        @Override
        public void onComplete(AsyncEvent event) {
            if (cycle == this) {
                try {
                    tell(AsyncListener::onComplete, event.getThrowable());
                } finally {
                    listeners.clear();
                    state.server().endAsync(state);
                }
            }
        }

        void tell(Callback callback, @Nullable Throwable failure) {
            teller = Thread.currentThread();
            try (ContextState.Entry entry = state.enter()) {
                for (Registration each : listeners) {
                    try {
                        callback.call(
                                each.listener(),
                                new AsyncEvent(AsyncRequest.this, each.request(), each.response(), failure));
                    } catch (IOException | RuntimeException e) {
                        LOG.log(
                                Level.WARNING,
                                "The listener " + each.listener().getClass().getName() + " failed",
                                e);
                    }
                }
            } finally {
                teller = null;
            }
        }
    }
}
