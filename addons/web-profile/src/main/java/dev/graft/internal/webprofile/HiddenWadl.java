package dev.graft.internal.webprofile;

import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.Response;

/** The server takes Jersey's own resource for /application.wadl for one of the application's, since both are in the WAR. */
public final class HiddenWadl implements DynamicFeature {
    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        if (resource.getResourceClass() != null
                && resource.getResourceClass()
                        .getName()
                        .equals("org.glassfish.jersey.server.wadl.internal.WadlResource")
                && String.valueOf(context.getConfiguration().getProperty(JerseySetup.NO_WADL))
                        .equals("true")) {
            context.register(
                    (ContainerRequestFilter) request -> request.abortWith(
                            Response.status(Response.Status.NOT_FOUND).build()),
                    ContainerRequestFilter.class);
        }
    }
}
