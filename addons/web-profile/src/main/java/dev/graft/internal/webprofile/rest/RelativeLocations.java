package dev.graft.internal.webprofile.rest;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import java.net.URI;

/** Takes the URI of {@code created} or {@code seeOther} to be below the {@code Application}, even if it begins with a slash. A header that is set as text stays as it is. */
final class RelativeLocations implements ContainerResponseFilter {
    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getHeaders().getFirst(HttpHeaders.LOCATION) instanceof URI location && !location.isAbsolute()) {
            String path = location.toString();
            response.getHeaders()
                    .putSingle(
                            HttpHeaders.LOCATION,
                            request.getUriInfo().getBaseUri().resolve(path.matches("/(?!/).*") ? "." + path : path));
        }
    }
}
