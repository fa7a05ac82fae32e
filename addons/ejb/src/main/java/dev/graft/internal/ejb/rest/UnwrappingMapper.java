package dev.graft.internal.ejb.rest;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.problem.Causes;
import dev.graft.internal.weld.JavaTypes;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.EJBException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Treats what a session bean has thrown as if the container had not wrapped it, so that a NotFoundException is a 404. */
public final class UnwrappingMapper implements ExceptionMapper<EJBException> {
    @Context
    private @Nullable Providers providers;

    @Override
    public Response toResponse(EJBException thrown) {
        Throwable cause = Causes.of(thrown)
                .filter(each -> !(each instanceof EJBException))
                .findFirst()
                .orElse(null);
        if (cause instanceof WebApplicationException chosen
                && chosen.getResponse().hasEntity()) {
            return chosen.getResponse();
        }
        // For one of the container's own, that is the mapper which the application has for all others.
        Class<? extends Throwable> type = cause == null ? RuntimeException.class : cause.getClass();
        ExceptionMapper<Throwable> mapper =
                JavaTypes.cast(requireNonNull(providers).getExceptionMapper(type));
        if (mapper != null
                && !mapper.getClass()
                        .getName()
                        .matches(
                                "(org\\.glassfish\\.jersey|org\\.jboss\\.resteasy|dev\\.graft\\.internal)\\..*Default\\w*")) {
            return mapper.toResponse(cause == null ? thrown : cause);
        }
        if (cause instanceof WebApplicationException chosen) {
            return chosen.getResponse();
        }
        if (Causes.of(thrown).anyMatch(EJBAccessException.class::isInstance)) {
            return Response.status(Response.Status.FORBIDDEN).build();
        }
        // The container has logged a system exception already. If a mapper throws, Jersey blames it in the log.
        Logger.getLogger("dev.graft")
                .log(cause == null ? Level.SEVERE : Level.FINE, "A REST request has failed", thrown);
        return Response.serverError()
                .type("text/plain;charset=UTF-8")
                .entity(thrown.getMessage())
                .build();
    }
}
