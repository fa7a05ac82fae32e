package dev.graft.internal.security.openid;

import dev.graft.internal.storage.StoredSubstitutes;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import java.io.Serializable;
import java.io.StringReader;
import java.lang.reflect.Field;
import org.glassfish.soteria.mechanisms.openid.domain.AccessTokenImpl;
import org.glassfish.soteria.mechanisms.openid.domain.IdentityTokenImpl;
import org.glassfish.soteria.mechanisms.openid.domain.RefreshTokenImpl;
import org.jspecify.annotations.Nullable;

/**
 * Soteria's session bean for OpenID Connect has tokens and claims that are not serializable. These records are written
 * into stored sessions in their place, so their names and their serial forms are a promise.
 */
public final class StoredTokens implements StoredSubstitutes {
    private static final Field ACCESS_VALIDITY = field(AccessTokenImpl.class, "tokenMinValidity");
    private static final Field ACCESS_ISSUED = field(AccessTokenImpl.class, "createdAt");
    private static final Field IDENTITY_VALIDITY = field(IdentityTokenImpl.class, "tokenMinValidity");

    private static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new LinkageError(
                    "This release of Soteria has no " + owner.getSimpleName() + "." + name
                            + ". Use the one that graft-security brings.",
                    e);
        }
    }

    @Override
    public @Nullable Serializable substituteFor(Object object) {
        try {
            if (object instanceof AccessTokenImpl token) {
                return new Access(
                        token.getType().name(),
                        token.getToken(),
                        token.getExpirationTime(),
                        token.getScope() == null ? null : token.getScope().toString(),
                        ACCESS_VALIDITY.getLong(token),
                        ACCESS_ISSUED.getLong(token));
            }
            if (object instanceof IdentityTokenImpl token) {
                return new Identity(token.getToken(), IDENTITY_VALIDITY.getLong(token));
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
        if (object instanceof RefreshTokenImpl token) {
            return new Refresh(token.getToken());
        }
        return object instanceof JsonObject claims && !(claims instanceof Serializable)
                ? new Claims(claims.toString())
                : null;
    }

    private record Access(
            String type,
            String token,
            @Nullable Long expiresIn,
            @Nullable String scope,
            long minValidity,
            long issued) implements Serializable {
        /** Its life goes on counting from when it was issued. */
        private Object readResolve() {
            AccessTokenImpl restored = new AccessTokenImpl(type, token, expiresIn, scope, minValidity);
            try {
                ACCESS_ISSUED.setLong(restored, issued);
            } catch (IllegalAccessException e) {
                throw new LinkageError(e.getMessage(), e);
            }
            return restored;
        }
    }

    private record Identity(String token, long minValidity) implements Serializable {
        private Object readResolve() {
            return new IdentityTokenImpl(token, minValidity);
        }
    }

    private record Refresh(String token) implements Serializable {
        private Object readResolve() {
            return new RefreshTokenImpl(token);
        }
    }

    private record Claims(String json) implements Serializable {
        private Object readResolve() {
            try (JsonReader reader = Json.createReader(new StringReader(json))) {
                return reader.readObject();
            }
        }
    }
}
