package dev.graft.internal.ejb.call;

import dev.graft.internal.diagnostics.Names;
import dev.graft.spi.AccessRule;
import jakarta.ejb.EJBAccessException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Lets a caller pass whom a rule admits. */
public record MethodPermissionStep(Method method, AccessRule rule, Step next) implements Step {
    @Override
    public @Nullable Object run(Call call) throws Exception {
        if (rule.admits(call.caller()::isInRole)) {
            return next.run(call);
        }
        throw new EJBAccessException(
                rule.isClosed()
                        ? "Nobody may call " + Names.of(method) + "."
                        : Names.of(method) + " needs the role " + rule.roles()
                                + ", and its caller "
                                + (call.caller().principal() == null ? "has not logged in." : "does not have it."));
    }
}
