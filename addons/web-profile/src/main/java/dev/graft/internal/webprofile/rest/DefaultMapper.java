package dev.graft.internal.webprofile.rest;

import dev.graft.internal.problem.Causes;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Answers for an exception that the application has no mapper for. */
final class DefaultMapper implements ExceptionMapper<Throwable> {
    static final String TEXT = "text/plain;charset=UTF-8";
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final boolean terse;

    /** A {@code terse} one keeps the message of an exception from the client. */
    DefaultMapper(boolean terse) {
        this.terse = terse;
    }

    @Override
    public Response toResponse(Throwable failure) {
        if (failure instanceof WebApplicationException chosen) {
            return chosen.getResponse();
        }
        if (UnreadableBodies.isOfOne(failure)) {
            LOG.log(Level.FINE, "The body of a REST request cannot be read", failure);
            return Response.status(Response.Status.BAD_REQUEST)
                    .type(TEXT)
                    .entity("The body cannot be read: " + Causes.rootOf(failure).getMessage())
                    .build();
        }
        LOG.log(Level.SEVERE, "A REST request has failed", failure);
        return Response.serverError()
                .type(TEXT)
                .entity(terse ? Response.Status.INTERNAL_SERVER_ERROR.getReasonPhrase() : failure.getLocalizedMessage())
                .build();
    }
}
