package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.Caller;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.web.addon.LoginGate;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/**
 * Moves Jetty's check of roles behind a {@link LoginGate}. Jetty's own authenticator for Jakarta Authentication keeps no
 * login in the session, does not say whether a page is protected, and runs before the Servlet API can forward.
 *
 * <p>So the security handler lets every request through that is neither forbidden nor lacks TLS. The first filter that
 * it reaches, whichever that is, passes it through the gate. Graft's own filter sees to it that there is one.
 */
final class JettyLogins {
    private static final String SECURITY = "org.eclipse.jetty.security.";
    private static final String STATE = SECURITY + "AuthenticationState";

    private final Jetty handler;
    private final Jetty security;
    private final LoginGate gate;
    private final String attribute;
    private final Method coreRequest;
    private final Method pathInContext;
    private final Method constraintOf;
    private final Method authorizationOf;
    private final Method isAuthorized;
    private final Method setState;
    private final Class<?> succeeded;
    private final Class<?> deferred;
    private final Class<?> identity;

    JettyLogins(Jetty handler, Jetty security, LoginGate gate) {
        this.handler = handler;
        this.security = security;
        this.gate = gate;
        this.attribute = JettyLogins.class.getName() + handler.call("getContextPath");
        Class<?> request = handler.type("org.eclipse.jetty.server.Request");
        this.coreRequest =
                handler.method(".servlet.ServletContextRequest", "getServletContextRequest", ServletRequest.class);
        this.pathInContext = handler.method(request.getName(), "getPathInContext", request);
        this.constraintOf = ofSecurityHandler("getConstraint", String.class, request);
        this.authorizationOf = handler.method(SECURITY + "Constraint", "getAuthorization");
        this.isAuthorized =
                ofSecurityHandler("isAuthorized", handler.type(SECURITY + "Constraint"), handler.type(STATE));
        this.setState = handler.method(STATE, "setAuthenticationState", request, handler.type(STATE));
        this.succeeded = handler.type(STATE + "$Succeeded");
        this.deferred = handler.type(STATE + "$Deferred");
        this.identity = handler.type(SECURITY + "UserIdentity");
    }

    private Method ofSecurityHandler(String name, Class<?>... parameters) {
        Method method = handler.declaredMethod(SECURITY + "SecurityHandler", name, parameters);
        if (!method.trySetAccessible()) {
            throw new Problems(
                    "Jetty",
                    "It runs as modules, and Graft cannot ask its security handler about a request.",
                    "Start it with --add-opens=org.eclipse.jetty.security/org.eclipse.jetty.security=ALL-UNNAMED.");
        }
        return method;
    }

    /** Returns what undoes it. */
    Runnable install() {
        Object wrapping = handler.implement(
                ".servlet.FilterHolder$WrapFunction", (method, arguments) -> new Gated((Filter) arguments[0]));
        handler.call("addBean", wrapping);
        AtomicBoolean gated = new AtomicBoolean(true);
        Object allowed = new Jetty(handler.type(SECURITY + "Constraint$Authorization"))
                .get("valueOf", "ALLOWED")
                .target();
        security.call(
                "setAuthenticator",
                handler.implement(SECURITY + "Authenticator", (method, arguments) -> switch (method.getName()) {
                    case "getAuthenticationType" -> "JASPIC";
                    // An embedded context keeps its authenticator for its next start, which may have no gate.
                    case "getConstraintAuthentication" -> gated.get() ? allowed : arguments[1];
                    case "prepareRequest" -> arguments[0];
                    default -> null;
                }));
        return () -> {
            gated.set(false);
            handler.call("removeBean", wrapping);
        };
    }

    private final class Gated implements Filter {
        private final Filter filter;

        Gated(Filter filter) {
            this.filter = filter;
        }

        @Override
        public void init(FilterConfig config) throws ServletException {
            filter.init(config);
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            Object passed = request.getAttribute(attribute);
            DispatcherType type = request.getDispatcherType();
            if (type == DispatcherType.REQUEST && passed == null) {
                Arrival arrival = new Arrival(request);
                request.setAttribute(attribute, arrival);
                gate.pass(
                        (HttpServletRequest) request,
                        (HttpServletResponse) response,
                        arrival,
                        (inner, out) -> filter.doFilter(inner, out, chain));
            } else if ((type == DispatcherType.ASYNC || type == DispatcherType.ERROR)
                    && passed instanceof Arrival arrival) {
                filter.doFilter(
                        gate.resume((HttpServletRequest) request, (HttpServletResponse) response, arrival),
                        response,
                        chain);
            } else {
                filter.doFilter(request, response, chain);
            }
        }

        @Override
        public void destroy() {
            filter.destroy();
        }
    }

    private final class Arrival implements LoginGate.Entrance {
        private final Object request;
        private final @Nullable Object constraint;
        private volatile @Nullable Object state;

        Arrival(ServletRequest given) {
            request = requireNonNull(Jetty.invoke(coreRequest, null, given));
            constraint =
                    Jetty.invoke(constraintOf, security.target(), Jetty.invoke(pathInContext, null, request), request);
        }

        @Override
        public boolean isProtected() {
            return constraint != null
                    && !Set.of("ALLOWED", "INHERIT")
                            .contains(String.valueOf(Jetty.invoke(authorizationOf, constraint)));
        }

        @Override
        public void setUser(Caller user, String authType, Runnable logout) {
            Object who = Jetty.implement(identity, (method, arguments) -> switch (method.getName()) {
                case "getSubject" -> new Subject();
                case "getUserPrincipal" -> user.principal();
                default -> user.isInRole((String) arguments[0]);
            });
            state = Jetty.implement(
                    user.principal() == null ? deferred : succeeded, (method, arguments) -> switch (method.getName()) {
                        case "getAuthenticationType" -> authType;
                        case "getUserIdentity" -> who;
                        case "getUserPrincipal" -> user.principal();
                        case "isUserInRole" -> user.isInRole((String) arguments[0]);
                        case "logout" -> {
                            logout.run();
                            yield null;
                        }
                        default -> null;
                    });
            Jetty.invoke(setState, null, request, state);
        }

        @Override
        public boolean admits() {
            return constraint == null
                    || Boolean.TRUE.equals(Jetty.invoke(isAuthorized, security.target(), constraint, state));
        }
    }
}
