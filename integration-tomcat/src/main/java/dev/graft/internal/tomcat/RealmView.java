package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.RoleMapping;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.List;
import org.apache.catalina.Realm;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardWrapper;
import org.apache.catalina.realm.GenericPrincipal;
import org.jspecify.annotations.Nullable;

/**
 * One context's view of its realm. The user's principal stays as it is, since single sign-on hands it to other applications.
 *
 * @param realm the realm
 * @param inherited whether that is the host's or the engine's
 * @param mapping the roles that groups have here
 * @param unlinked a servlet without role links to check constraints for, or null for the request's own
 */
record RealmView(
        Realm realm,
        boolean inherited,
        RoleMapping mapping,
        @Nullable Wrapper unlinked) implements InvocationHandler {
    /** Returns what undoes it. */
    static Runnable mapRoles(StandardContext context, RoleMapping mapping) {
        return install(context, mapping, null);
    }

    /** Many releases of Tomcat apply a servlet's {@code <security-role-ref>} to the constraints too. Returns what undoes it. */
    static Runnable keepLinksFromConstraints(StandardContext context) {
        Wrapper unlinked = new StandardWrapper();
        unlinked.setParent(context);
        return install(context, RoleMapping.NONE, unlinked);
    }

    private static Runnable install(StandardContext context, RoleMapping mapping, @Nullable Wrapper unlinked) {
        Realm realm = context.getRealm();
        boolean inherited = realm == context.getParent().getRealm();
        // A proxy, since the methods of a realm differ among Tomcat's releases.
        context.setRealm((Realm) Proxy.newProxyInstance(
                RealmView.class.getClassLoader(),
                new Class<?>[] {Realm.class},
                new RealmView(realm, inherited, mapping, unlinked)));
        return () -> context.setRealm(inherited ? null : realm);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "setContainer" -> null;
            case "backgroundProcess" -> inherited ? null : pass(method, arguments);
            case "hasRole" -> pass(method, arguments[0], withRoles((Principal) arguments[1]), arguments[2]);
            case "hasResourcePermission" -> {
                Request request = (Request) requireNonNull(arguments[0]);
                Principal user = request.getPrincipal();
                Wrapper servlet = request.getWrapper();
                request.setUserPrincipal(withRoles(user));
                request.getMappingData().wrapper = unlinked != null ? unlinked : servlet;
                try {
                    yield pass(method, arguments);
                } finally {
                    request.getMappingData().wrapper = servlet;
                    request.setUserPrincipal(user);
                }
            }
            default -> pass(method, arguments);
        };
    }

    @SuppressWarnings("serial") // Never serialized.
    private @Nullable Principal withRoles(@Nullable Principal user) {
        return user == null || mapping.isEmpty()
                ? user
                : new GenericPrincipal(user.getName(), List.of()) {
                    @Override
                    public boolean hasRole(String role) {
                        return mapping.grants(role, group -> realm.hasRole(null, user, group));
                    }
                };
    }

    private @Nullable Object pass(Method method, @Nullable Object... arguments) throws Throwable {
        try {
            return method.invoke(realm, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
