package dev.graft.internal.jetty.facade;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Mirror mirrors} of Jetty's security handler and its constraints. */
public final class SecurityTypes {
    private SecurityTypes() {}

    public interface SecurityHandler extends ServletTypes.ContainerLifeCycle {
        @Nullable
        Object getHandler();

        @Nullable
        String getAuthenticationType();

        void setAuthenticator(Object authenticator);

        @Nullable
        Object getLoginService();

        void setLoginService(Object service);
    }

    public interface ConstraintSecurityHandler extends SecurityHandler {
        List<ConstraintMapping> getConstraintMappings();

        /** The handler's own list of them, to take one out. */
        @Mirror.Calls("getConstraintMappings")
        Collection<Object> ownConstraintMappings();

        void addConstraintMapping(ConstraintMapping mapping);

        List<String> getKnownRoles();

        boolean isDenyUncoveredHttpMethods();
    }

    public interface ConstraintMapping extends Mirror {
        String getPathSpec();

        void setPathSpec(String pattern);

        @Nullable
        String getMethod();

        void setMethod(String method);

        List<String> getMethodOmissions();

        void setMethodOmissions(List<String> methods);

        Constraint getConstraint();

        void setConstraint(Constraint constraint);
    }

    public interface Constraint extends Mirror {
        @Nullable
        String getName();

        @Nullable
        String getAuthorization();

        @Nullable
        String getTransport();

        List<String> getRoles();
    }
}
