package dev.graft.internal.webprofile.rest;

import dev.graft.internal.webprofile.json.JsonGuard;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.NoContentException;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Marks the failure to read a request's body as the sender's. The exception itself stays, since the application may have a mapper for it. */
final class UnreadableBodies implements ReaderInterceptor {
    static boolean isOfOne(Throwable failure) {
        return Arrays.stream(failure.getSuppressed()).anyMatch(Mark.class::isInstance);
    }

    @Override
    public @Nullable Object aroundReadFrom(ReaderInterceptorContext body) throws IOException {
        try {
            return body.proceed();
        } catch (BadRequestException e) {
            if (e.getCause() instanceof NoContentException && isOptional(body)) {
                return null;
            }
            throw e;
        } catch (WebApplicationException | JsonGuard.Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            e.addSuppressed(new Mark());
            throw e;
        }
    }

    /** An empty body stands for no object. */
    private static boolean isOptional(ReaderInterceptorContext body) {
        return body.getMediaType().getSubtype().matches("(.*\\+)?json")
                && !body.getType().isPrimitive();
    }

    private static final class Mark extends Exception {
        private static final long serialVersionUID = 1L;

        Mark() {
            super("This has happened while the request's body was read.", null, false, false);
        }
    }
}
