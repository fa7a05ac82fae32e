package dev.graft.internal.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.RoleMapping;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One context's view of its login service, in which groups have the roles that the application maps to them. */
final class MappedLoginService {
    private static final String SECURITY = "org.eclipse.jetty.security.";

    private MappedLoginService() {}

    /** Call it before the security handler starts. Returns false for a login that takes only a service of its own. */
    static boolean install(Jetty handler, Jetty security, RoleMapping mapping) {
        if (!Objects.toString(security.call("getAuthenticationType"), "")
                .matches("(?i)|BASIC|FORM|DIGEST|CLIENT[-_]CERT")) {
            return false;
        }
        Object own = security.call("getLoginService");
        Object service = own != null
                ? own
                : Jetty.invoke(
                        handler.declaredMethod(SECURITY + "SecurityHandler", "findLoginService"), security.target());
        if (service == null) {
            return true;
        }
        Class<?> identities = handler.type(SECURITY + "UserIdentity");
        security.call("setLoginService", handler.implement(SECURITY + "LoginService", (method, arguments) -> {
            Object result = Jetty.pass(service, method, withoutRoles(arguments));
            return identities.isInstance(result)
                    ? Proxy.newProxyInstance(
                            identities.getClassLoader(),
                            new Class<?>[] {identities},
                            new User(requireNonNull(result), mapping))
                    : result;
        }));
        if (own != null) {
            keepRunning(handler, security, own);
        }
        return true;
    }

    /** The handler starts the service that it was given, and an embedded context needs it back for its next start. */
    private static void keepRunning(Jetty handler, Jetty security, Object own) {
        security.call("addBean", own);
        Object[] listener = new Object[1];
        listener[0] = handler.implement(JettyAdapter.LIFECYCLE_LISTENER, (method, arguments) -> {
            if (method.getName().equals("lifeCycleStopped")) {
                security.call("removeEventListener", listener[0]);
                security.call("setLoginService", own);
            }
            return null;
        });
        security.call("addEventListener", listener[0]);
    }

    private static Object[] withoutRoles(Object[] arguments) {
        return arguments != null
                        && arguments.length == 1
                        && arguments[0] instanceof Proxy
                        && Proxy.getInvocationHandler(arguments[0]) instanceof User user
                ? new Object[] {user.member()}
                : arguments;
    }

    private record User(Object member, RoleMapping mapping) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            return method.getName().equals("isUserInRole")
                    ? mapping.grants(
                            (String) arguments[0], group -> Boolean.TRUE.equals(Jetty.invoke(method, member, group)))
                    : Jetty.pass(member, method, withoutRoles(arguments));
        }
    }
}
