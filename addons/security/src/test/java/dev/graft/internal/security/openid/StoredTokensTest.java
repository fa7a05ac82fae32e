package dev.graft.internal.security.openid;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.security.enterprise.identitystore.openid.AccessToken;
import jakarta.security.enterprise.identitystore.openid.IdentityToken;
import jakarta.security.enterprise.identitystore.openid.RefreshToken;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class StoredTokensTest {
    /** They were issued in 2023, for ten minutes. */
    @Test
    void theCommittedTokensOpenAndHaveNotBecomeYounger() throws Exception {
        try (InputStream fixture = getClass().getResourceAsStream("/openid-tokens-1.base64");
                ObjectInputStream in =
                        new ObjectInputStream(Base64.getMimeDecoder().wrap(fixture))) {
            AccessToken access = (AccessToken) in.readObject();
            IdentityToken identity = (IdentityToken) in.readObject();

            assertThat(access.getToken()).isEqualTo("opaque");
            assertThat(access.getScope()).containsExactly("openid", "email");
            assertThat(access.isExpired()).isTrue();
            assertThat(identity.getJwtClaims().getSubject()).hasValue("olga");
            assertThat(((RefreshToken) in.readObject()).getToken()).isEqualTo("again");
            assertThat(in.readObject()).hasToString("{\"sub\":\"olga\"}");
        }
    }
}
