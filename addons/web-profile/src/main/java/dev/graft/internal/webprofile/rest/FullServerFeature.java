package dev.graft.internal.webprofile.rest;

import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import org.glassfish.jersey.InjectionManagerProvider;
import org.glassfish.jersey.server.ServerProperties;
import org.glassfish.jersey.server.spi.AbstractContainerLifecycleListener;
import org.glassfish.jersey.server.spi.Container;

/** Gives one {@code Application} the beans and the answers of a full server. It comes before the application's own features, which may inject beans. */
@jakarta.annotation.Priority(1)
public final class FullServerFeature implements Feature {
    @Override
    public boolean configure(FeatureContext context) {
        Configuration application = context.getConfiguration();
        context.register(new UnreadableBodies(), Integer.MAX_VALUE);
        if (application.getProperty(ServerProperties.LOCATION_HEADER_RELATIVE_URI_RESOLUTION_DISABLED) == null
                && application.getProperty(ServerProperties.LOCATION_HEADER_RELATIVE_URI_RESOLUTION_RFC7231) == null) {
            context.property(ServerProperties.LOCATION_HEADER_RELATIVE_URI_RESOLUTION_DISABLED, true)
                    .register(new RelativeLocations(), Integer.MAX_VALUE);
        }
        BeanManager manager;
        try {
            manager = CDI.current().getBeanManager();
        } catch (IllegalStateException graftHasNotStarted) {
            return true;
        }
        BeanBindings bindings = new BeanBindings(manager, InjectionManagerProvider.getInjectionManager(context));
        bindings.install(application);
        context.register(new AbstractContainerLifecycleListener() {
            @Override
            public void onShutdown(Container container) {
                bindings.stop();
            }
        });
        return true;
    }
}
