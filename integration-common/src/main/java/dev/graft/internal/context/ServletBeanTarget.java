package dev.graft.internal.context;

import dev.graft.internal.application.Applications;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.InactiveContextMessage;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.web.request.RequestStandIn;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServletContextService;
import dev.graft.internal.web.session.InSession;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/** Passes a call on to the current request, session, user or servlet context. Its name is in stored sessions. */
public final class ServletBeanTarget implements InvocationHandler, RequestStandIn, Serializable {
    private static final long serialVersionUID = 1L;

    private final String contextId;
    private final Class<?> type;
    private transient @Nullable ServletContext servletContext;
    private transient @Nullable ApplicationStates states;

    public ServletBeanTarget(String contextId, Class<?> type) {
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

    private Callers callers() {
        return Applications.withId(contextId).get(Callers.class);
    }

    private boolean isAvailable() {
        if (type == Principal.class && callers().isGiven()) {
            return true;
        }
        RequestState request = RequestState.ofThread(states());
        return request != null
                && (type != HttpSession.class || request.request().getSession(false) != null);
    }

    private Object target() {
        if (type == ServletContext.class) {
            return servletContext();
        }
        if (type == HttpSession.class && states().ownerOf(StateScope.SESSION) instanceof InSession state) {
            return state.httpSession();
        }
        if (type == HttpServletRequest.class) {
            return request().request();
        }
        Principal user = callers().isGiven()
                ? callers().current().principal()
                : request().request().getUserPrincipal();
        return user != null ? user : Anonymous.USER;
    }

    public RequestState request() {
        RequestState request = RequestState.ofThread(states());
        if (request == null) {
            throw InactiveContextMessage.of("The " + type.getSimpleName() + " bean", StateScope.SESSION);
        }
        return request;
    }

    private ServletContext servletContext() {
        ServletContext known = servletContext;
        if (known == null) {
            known = Applications.withId(contextId)
                    .get(ServletContextService.class)
                    .context();
            servletContext = known;
        }
        return known;
    }

    private ApplicationStates states() {
        ApplicationStates known = states;
        if (known == null) {
            known = Applications.withId(contextId).get(ApplicationStates.class);
            states = known;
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
