package dev.graft.internal.webprofile.json;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.ClassHeader;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.InterceptorContext;
import jakarta.ws.rs.ext.Providers;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Refuses an entity whose annotations are for the library that is not in use. The start sees only the application's own classes, and not those in its jars. */
public final class JsonGuard implements ReaderInterceptor, WriterInterceptor {
    private final boolean jackson;
    private final ForeignAnnotationSearch search;

    @Context
    @Nullable
    Providers providers;

    JsonGuard(boolean jackson) {
        this.jackson = jackson;
        this.search = new ForeignAnnotationSearch(
                jackson ? ClassHeader.Mention.JSON_B : ClassHeader.Mention.JACKSON,
                jackson ? ClassHeader.Mention.JACKSON : ClassHeader.Mention.JSON_B);
    }

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext body) throws IOException {
        Class<?> annotated = isJson(body) ? search.from(body.getGenericType()) : null;
        if (annotated != null) {
            refuse(
                    annotated,
                    requireNonNull(providers)
                            .getMessageBodyReader(
                                    body.getType(), body.getGenericType(), body.getAnnotations(), body.getMediaType()));
        }
        return body.proceed();
    }

    @Override
    public void aroundWriteTo(WriterInterceptorContext body) throws IOException {
        Class<?> annotated = isJson(body) ? search.in(body.getEntity(), body.getGenericType()) : null;
        if (annotated != null) {
            refuse(
                    annotated,
                    requireNonNull(providers)
                            .getMessageBodyWriter(
                                    body.getType(), body.getGenericType(), body.getAnnotations(), body.getMediaType()));
        }
        body.proceed();
    }

    private static boolean isJson(InterceptorContext body) {
        MediaType type = body.getMediaType();
        return type != null
                && (type.getSubtype().equals("json") || type.getSubtype().endsWith("+json"));
    }

    /** A provider of the application's own is trusted to know its classes. */
    private void refuse(Class<?> annotated, @Nullable Object provider) {
        String name = provider == null ? "" : provider.getClass().getName();
        if (jackson && name.matches("(org\\.glassfish\\.jersey|com\\.fasterxml)\\.jackson\\..*")) {
            throw new Refusal(annotated.getName()
                    + " has annotations of JSON-B, which Jackson would ignore. Use those of Jackson, or set "
                    + JsonChoice.LIBRARY.key() + "=jackson to have them ignored.");
        }
        if (!jackson && name.startsWith("org.glassfish.jersey.jsonb.")) {
            throw new Refusal(annotated.getName() + " has annotations of Jackson, which JSON-B would ignore. Add "
                    + JsonChoice.DEPENDENCY + " and set " + JsonChoice.LIBRARY.key()
                    + "=jackson, or set it to jsonb to have them ignored.");
        }
    }

    /** It is the application's fault, even while a request is read. */
    public static final class Refusal extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Refusal(String reason) {
            super(reason);
        }
    }
}
