package dev.graft.internal.context;

import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.security.Principal;
import org.jboss.weld.Container;
import org.jspecify.annotations.Nullable;

/** Passes a call on to the current request, session, user or servlet context. Its name is in stored sessions. */
final class ServletBeanTarget implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1L;

    private final String contextId;
    private final Class<?> type;
    private transient @Nullable WebContexts contexts;

    ServletBeanTarget(String contextId, Class<?> type) {
        this.contextId = contextId;
        this.type = type;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        // Collections, serialization and debuggers call these on any thread.
        if (method.getDeclaringClass() == Object.class && type != ServletContext.class && !isAvailable()) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> type.hashCode();
                default -> "The current " + type.getSimpleName();
            };
        }
        if (method.getName().equals("equals") && proxy == arguments[0]) {
            return true;
        }
        try {
            return method.invoke(target(), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private boolean isAvailable() {
        RequestState request = contexts().currentRequest();
        return request != null
                && (type != HttpSession.class || request.request().getSession(false) != null);
    }

    private Object target() {
        if (type == ServletContext.class) {
            return contexts().servletContext();
        }
        ContextState state = contexts().currentState();
        if (type == HttpSession.class && state != null && state.isActive(WebScope.SESSION)) {
            return state.httpSession();
        }
        RequestState request = request();
        if (type == HttpServletRequest.class) {
            return request.request();
        }
        Principal user = request.request().getUserPrincipal();
        return user != null ? user : Anonymous.USER;
    }

    RequestState request() {
        RequestState request = contexts().currentRequest();
        if (request == null) {
            throw Inactive.of("The " + type.getSimpleName() + " bean", WebScope.SESSION);
        }
        return request;
    }

    private WebContexts contexts() {
        WebContexts known = contexts;
        if (known == null) {
            known = Container.instance(contextId).services().get(WebContexts.class);
            contexts = known;
        }
        return known;
    }

    /** Has no name, like {@code getRemoteUser()}: any name could also be that of a real user. */
    private enum Anonymous implements Principal {
        USER;

        @Override
        public @Nullable String getName() {
            return null;
        }

        @Override
        public String toString() {
            return "anonymous";
        }
    }
}
