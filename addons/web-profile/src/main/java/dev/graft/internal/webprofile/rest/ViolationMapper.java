package dev.graft.internal.webprofile.rest;

import jakarta.validation.ConstraintViolationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.ContainerRequest;

/** Tells the client which constraints its request has violated. */
record ViolationMapper(InjectionManager jersey) implements ExceptionMapper<ConstraintViolationException> {
    @Override
    public Response toResponse(ConstraintViolationException failure) {
        ContainerRequest request = jersey.getInstance(ContainerRequest.class);
        ViolationReport report = ViolationReport.of(
                Objects.requireNonNullElse(failure.getConstraintViolations(), Set.of()),
                request.getUriInfo().getMatchedResources());
        if (report.blamesServer()) {
            Logger.getLogger("dev.graft")
                    .log(Level.SEVERE, "A REST method has returned a value that is not valid", failure);
        }
        Response.ResponseBuilder response = Response.status(
                        report.blamesServer() ? Response.Status.INTERNAL_SERVER_ERROR : Response.Status.BAD_REQUEST)
                .header("validation-exception", "true");
        for (MediaType accepted : request.getAcceptableMediaTypes()) {
            switch (accepted.getType() + "/" + accepted.getSubtype()) {
                case MediaType.APPLICATION_JSON -> {
                    return response.type(MediaType.APPLICATION_JSON)
                            .entity(report.asJson())
                            .build();
                }
                case MediaType.APPLICATION_XML -> {
                    return response.type(MediaType.APPLICATION_XML)
                            .entity(report.asXml())
                            .build();
                }
                default -> {}
            }
        }
        return response.type(DefaultMapper.TEXT).entity(report.asText()).build();
    }
}
