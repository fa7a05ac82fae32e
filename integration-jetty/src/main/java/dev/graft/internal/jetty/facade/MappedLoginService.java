package dev.graft.internal.jetty.facade;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.jetty.facade.SecurityTypes.SecurityHandler;
import dev.graft.internal.loading.Invocations;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One context's view of its login service, in which groups have the roles that the application maps to them. */
public final class MappedLoginService {

    private MappedLoginService() {}

    /** Call it before the security handler starts. Returns false for a login that takes only a service of its own. */
    public static boolean install(Jetty jetty, SecurityHandler security, RoleMapping mapping) {
        if (!Objects.toString(security.getAuthenticationType(), "").matches("(?i)|BASIC|FORM|DIGEST|CLIENT[-_]CERT")) {
            return false;
        }
        Object own = security.getLoginService();
        Object service = own != null
                ? own
                : Jetty.invoke(Authentication.ofSecurityHandler(jetty, "findLoginService"), security.target());
        if (service == null) {
            return true;
        }
        Class<?> identities = jetty.type("security.UserIdentity");
        security.setLoginService(Jetty.implement(jetty.type("security.LoginService"), (method, arguments) -> {
            Object result = Invocations.invoke(method, service, withoutRoles(arguments));
            return identities.isInstance(result)
                    ? Proxy.newProxyInstance(
                            identities.getClassLoader(),
                            new Class<?>[] {identities},
                            new User(requireNonNull(result), mapping))
                    : result;
        }));
        if (own != null) {
            // The handler starts the service that it was given, and an embedded context needs it back for its next
            // start.
            security.addBean(own);
            new JettyListeners(jetty).afterStop(security, () -> security.setLoginService(own));
        }
        return true;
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
                    : Invocations.invoke(method, member, withoutRoles(arguments));
        }
    }
}
