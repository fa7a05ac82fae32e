package dev.graft.it.frameworks;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.util.Set;

@ApplicationPath("api")
public class RestApp extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Resource.class, Stamp.class);
    }

    @Path("/")
    @RequestScoped
    public static class Resource {
        @Inject
        Scoped.Ids ids;

        @Context
        UriInfo uri;

        @GET
        @Path("now")
        @Logged
        public String now() {
            return ids.all() + " " + uri.getQueryParameters().getFirst("q");
        }

        @GET
        @Path("later")
        public void later(@Suspended AsyncResponse response) {
            String before = ids.all();
            new Thread(CapturedContexts.capture().wrap(() -> {
                        response.resume(before + "\n" + ids.all());
                    }))
                    .start();
        }
    }

    @Provider
    @ApplicationScoped
    public static class Stamp implements ContainerResponseFilter {
        @Inject
        Scoped.PerRequest request;

        @Context
        UriInfo uri;

        @Override
        public void filter(ContainerRequestContext in, ContainerResponseContext out) {
            out.getHeaders()
                    .add(
                            "Stamp",
                            request.id() + " " + uri.getPathSegments().get(0).getPath());
        }
    }
}
