package dev.graft.internal.ejb.call;

import dev.graft.internal.diagnostics.Names;
import jakarta.ejb.EJBAccessException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lets a caller pass who has one of some roles. */
public record Permission(Method method, Set<String> roles, Step next) implements Step {
    @Override
    public @Nullable Object run(Call call) throws Exception {
        for (String role : roles) {
            if (call.caller().isInRole(role)) {
                return next.run(call);
            }
        }
        throw new EJBAccessException(
                roles.isEmpty()
                        ? "Nobody may call " + Names.of(method) + "."
                        : Names.of(method) + " needs the role " + String.join(" or ", new TreeSet<>(roles))
                                + ", and its caller "
                                + (call.caller().principal() == null ? "has not logged in." : "does not have it."));
    }
}
