package dev.graft.internal.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * What a thread still sees of a request that the server has taken back: a copy of the request line, the user, the
 * attributes and the session. Anything else fails, because the server's object may be serving someone else by now.
 */
final class EndedRequest implements InvocationHandler {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Map<String, @Nullable Object> answers = new HashMap<>();
    private final Map<String, Object> attributes = new ConcurrentHashMap<>();

    /** Answers the rest, for as long as the server has not taken it back. */
    private @Nullable HttpServletRequest running;

    private EndedRequest(HttpServletRequest request) {
        answers.put("getMethod", request.getMethod());
        answers.put("getRequestURI", request.getRequestURI());
        answers.put("getQueryString", request.getQueryString());
        answers.put("getContextPath", request.getContextPath());
        answers.put("getServletPath", request.getServletPath());
        answers.put("getPathInfo", request.getPathInfo());
        answers.put("getServletContext", request.getServletContext());
        answers.put("getRequestedSessionId", request.getRequestedSessionId());
        answers.put("getUserPrincipal", request.getUserPrincipal());
        answers.put("getRemoteUser", request.getRemoteUser());
        answers.put("getSession", request.getSession(false));
        for (String name : Collections.list(request.getAttributeNames())) {
            Object value = request.getAttribute(name);
            if (value != null) {
                attributes.put(name, value);
            }
        }
    }

    private EndedRequest() {}

    static HttpServletRequest of(HttpServletRequest request) {
        return copy(request, false);
    }

    /** For a request that goes on in another application. Only what differs between the two comes from the copy. */
    static HttpServletRequest afterCrossContextDispatch(HttpServletRequest request) {
        return copy(request, true);
    }

    private static HttpServletRequest copy(HttpServletRequest request, boolean goesOn) {
        EndedRequest copy;
        try {
            copy = new EndedRequest(request);
            copy.running = goesOn ? request : null;
        } catch (RuntimeException e) {
            LOG.log(Level.FINE, "The server has already recycled the request", e);
            copy = new EndedRequest();
        }
        return proxyFor(copy);
    }

    /** For a request of which it is too late to copy anything. */
    static HttpServletRequest blank() {
        return proxyFor(new EndedRequest());
    }

    private static HttpServletRequest proxyFor(EndedRequest copy) {
        return (HttpServletRequest) Proxy.newProxyInstance(
                EndedRequest.class.getClassLoader(), new Class<?>[] {HttpServletRequest.class}, copy);
    }

    static boolean is(HttpServletRequest request) {
        return Proxy.isProxyClass(request.getClass()) && Proxy.getInvocationHandler(request) instanceof EndedRequest;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        String name = method.getName();
        if (running != null
                && !answers.containsKey(name)
                && !name.contains("Session")
                && method.getDeclaringClass() != Object.class) {
            try {
                return method.invoke(running, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }
        return switch (name) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "A request that has ended";
            case "getAttribute" -> attributes.get((String) arguments[0]);
            case "getAttributeNames" -> Collections.enumeration(attributes.keySet());
            case "getParameter" -> queryParameter((String) arguments[0]);
            case "getSession" -> session(arguments == null || (Boolean) arguments[0]);
            default -> answer(name);
        };
    }

    private @Nullable Object answer(String name) {
        if (!answers.containsKey(name)) {
            throw new IllegalStateException("The request has ended, so " + name + " can no longer be called."
                    + " Read what the task needs beforehand, or keep the request open with startAsync().");
        }
        return answers.get(name);
    }

    private @Nullable Object session(boolean create) {
        Object session = answers.get("getSession");
        if (session == null && create) {
            throw new ContextNotActiveException("The request has ended without a session, and now none can be created."
                    + " Use a session bean before the request ends, or keep it open with startAsync().");
        }
        return session;
    }

    private @Nullable String queryParameter(String name) {
        if (answers.get("getQueryString") instanceof String query) {
            for (String pair : query.split("&", -1)) {
                String[] parts = pair.split("=", 2);
                if (URLDecoder.decode(parts[0], UTF_8).equals(name)) {
                    return parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8);
                }
            }
        }
        return null;
    }
}
