package dev.graft.internal.jetty.facade;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.Invocations;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EventListener;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Jetty's own requests, which lie behind those of the Servlet API. These calls are on the path of each request. */
public final class CoreRequests {
    private final Jetty jetty;
    private final Class<?> type;
    private final Class<?> stream;
    private final MethodHandle apiRequest;
    private final MethodHandle getAttribute;
    private final MethodHandle setAttribute;
    private final Method behind;
    private final Method addStreamWrapper;
    private final @Nullable MethodHandle addCompletionListener;

    public CoreRequests(Jetty jetty) {
        this.jetty = jetty;
        this.type = jetty.type(".servlet.ServletContextRequest");
        this.stream = jetty.type("server.HttpStream");
        this.apiRequest = jetty.handle(type, "getServletApiRequest");
        this.getAttribute = jetty.handle(type, "getAttribute", String.class);
        this.setAttribute = jetty.handle(type, "setAttribute", String.class, Object.class);
        this.behind = jetty.method(type, "getServletContextRequest", ServletRequest.class);
        this.addStreamWrapper = jetty.method(type, "addHttpStreamWrapper", Function.class);
        Class<?> request = jetty.type("server.Request");
        this.addCompletionListener = Arrays.stream(request.getMethods())
                        .anyMatch(each -> each.getName().equals("addCompletionListener"))
                ? jetty.handle(request, "addCompletionListener", request, Consumer.class)
                : null;
    }

    /** A listener for a context, which tells when a thread enters and leaves its scope for a request. */
    public EventListener scopeListener(ScopeListener listener) {
        return ScopeListeners.create(jetty, type, listener::enter, listener::exit);
    }

    public Object behind(ServletRequest request) {
        return requireNonNull(Jetty.invoke(behind, null, request));
    }

    public HttpServletRequest apiRequestOf(Object request) {
        try {
            return (HttpServletRequest) (Object) apiRequest.invokeExact(request);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public @Nullable Object attribute(Object request, String name) {
        try {
            return (Object) getAttribute.invokeExact(request, (Object) name);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public void setAttribute(Object request, String name, Object value) {
        try {
            Object unused = (Object) setAttribute.invokeExact(request, (Object) name, value);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    /**
     * Has a listener told before Jetty reuses the request's objects, the latest first. False if it is too late for that, and
     * on the first releases of Jetty 12.0, which have no such listeners.
     */
    public boolean onCompletion(Object request, Consumer<@Nullable Throwable> listener) {
        if (addCompletionListener == null) {
            return false;
        }
        try {
            Object unused = (Object) addCompletionListener.invokeExact(request, (Object) listener);
            return true;
        } catch (IllegalStateException ended) {
            return false;
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /**
     * Runs an action when the response is about to be committed, ahead of Jetty's own wrappers of the request's stream.
     * False if the request has no stream any more.
     */
    public boolean beforeCommit(ServletRequest request, Runnable action) {
        Function<Object, Object> wrap = inner -> Jetty.implement(stream, (method, arguments) -> {
            // Only the first part of a response has its head.
            if (method.getName().equals("send") && arguments[1] != null) {
                action.run();
            }
            return Invocations.invoke(method, inner, arguments);
        });
        try {
            Jetty.invoke(addStreamWrapper, behind(request), wrap);
            return true;
        } catch (IllegalStateException ended) {
            return false;
        }
    }

    public interface ScopeListener {
        void enter(Object request);

        void exit(Object request);
    }
}
