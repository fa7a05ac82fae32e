package dev.graft.internal.jetty.facade;

import dev.graft.internal.jetty.facade.SecurityTypes.SecurityHandler;
import dev.graft.spi.Caller;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/** What a security handler decides about one request, and the user that it knows for it. */
public final class Authentication {
    private final Jetty jetty;
    private final SecurityHandler security;
    private final Method pathInContext;
    private final Method constraintOf;
    private final Method authorizationOf;
    private final Method isAuthorized;
    private final Method setState;
    private final Class<?> succeeded;
    private final Class<?> deferred;
    private final Class<?> identity;

    public Authentication(Jetty jetty, SecurityHandler security) {
        this.jetty = jetty;
        this.security = security;
        Class<?> request = jetty.type("server.Request");
        Class<?> constraint = jetty.type("security.Constraint");
        Class<?> state = jetty.type("security.AuthenticationState");
        this.pathInContext = jetty.method(request, "getPathInContext", request);
        this.constraintOf = ofSecurityHandler(jetty, "getConstraint", String.class, request);
        this.authorizationOf = jetty.method(constraint, "getAuthorization");
        this.isAuthorized = ofSecurityHandler(jetty, "isAuthorized", constraint, state);
        this.setState = jetty.method(state, "setAuthenticationState", request, state);
        this.succeeded = jetty.type("security.AuthenticationState$Succeeded");
        this.deferred = jetty.type("security.AuthenticationState$Deferred");
        this.identity = jetty.type("security.UserIdentity");
    }

    /** One of its protected methods. */
    static Method ofSecurityHandler(Jetty jetty, String name, Class<?>... parameters) {
        Method method = jetty.method(jetty.type("security.SecurityHandler"), name, parameters);
        if (!method.trySetAccessible()) {
            throw new ProblemException(
                    "Jetty",
                    "It runs as modules, and Graft cannot ask its security handler about a request.",
                    "Start it with --add-opens=org.eclipse.jetty.security/org.eclipse.jetty.security=ALL-UNNAMED.");
        }
        return method;
    }

    /** Has the handler ask for no login, and check no role, for as long as a condition holds. */
    public void letThroughWhile(BooleanSupplier condition) {
        Object allowed = jetty.field(jetty.type("security.Constraint$Authorization"), "ALLOWED", null);
        security.setAuthenticator(
                Jetty.implement(jetty.type("security.Authenticator"), (method, arguments) -> switch (method.getName()) {
                    case "getAuthenticationType" -> "JASPIC";
                    case "getConstraintAuthentication" -> condition.getAsBoolean() ? allowed : arguments[1];
                    case "prepareRequest" -> arguments[0];
                    default -> null;
                }));
    }

    /** The constraint that holds for one of the {@link CoreRequests}, or null. */
    public @Nullable Object constraintOf(Object request) {
        return Jetty.invoke(constraintOf, security.target(), Jetty.invoke(pathInContext, null, request), request);
    }

    public boolean asksForLogin(Object constraint) {
        return !Set.of("ALLOWED", "INHERIT").contains(String.valueOf(Jetty.invoke(authorizationOf, constraint)));
    }

    /** Tells Jetty who has sent a request, and returns that state for {@link #isAuthorized}. */
    public Object setUser(Object request, Caller user, String authType, Runnable logout) {
        Object who = Jetty.implement(identity, (method, arguments) -> switch (method.getName()) {
            case "getSubject" -> new Subject();
            case "getUserPrincipal" -> user.principal();
            default -> user.isInRole((String) arguments[0]);
        });
        Object state = Jetty.implement(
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
        return state;
    }

    public boolean isAuthorized(Object constraint, @Nullable Object state) {
        return Boolean.TRUE.equals(Jetty.invoke(isAuthorized, security.target(), constraint, state));
    }
}
