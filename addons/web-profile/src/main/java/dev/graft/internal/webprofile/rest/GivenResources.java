package dev.graft.internal.webprofile.rest;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.core.Configuration;
import java.util.Set;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.AbstractActiveDescriptor;
import org.glassfish.hk2.utilities.BuilderHelper;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.spi.ComponentProvider;
import org.jspecify.annotations.Nullable;

/** Has a resource that the application gives as an object serve itself. Jersey's extension would make another of its class, and fails for an intercepted one. */
@jakarta.annotation.Priority(Integer.MAX_VALUE)
public final class GivenResources implements ComponentProvider {
    private @Nullable InjectionManager jersey;

    @Override
    public void initialize(InjectionManager manager) {
        jersey = manager;
    }

    @Override
    public boolean bind(Class<?> component, Set<Class<?>> contracts) {
        Configuration application = requireNonNull(jersey).getInstance(Configuration.class);
        Object given = application == null || !contracts.isEmpty()
                ? null
                : application.getInstances().stream()
                        .filter(each -> each.getClass() == component)
                        .findAny()
                        .orElse(null);
        if (given != null) {
            AbstractActiveDescriptor<Object> constant = BuilderHelper.createConstantDescriptor(given, null, component);
            // HK2 would take the scope of CDI that the class has.
            constant.setScopeAsAnnotation(ServiceLocatorUtilities.getSingletonAnnotation());
            constant.setRanking(1);
            ServiceLocatorUtilities.addOneDescriptor(jersey.getInstance(ServiceLocator.class), constant, false);
        }
        return given != null;
    }

    @Override
    public void done() {}
}
