package dev.graft.internal.security.login;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.Principal;
import java.util.Base64;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LoginTest {
    private static Login read(byte[] stored) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stored))) {
            return (Login) in.readObject();
        }
    }

    @Test
    void theCommittedLoginOpens() throws Exception {
        try (InputStream fixture = getClass().getResourceAsStream("/login-1.base64")) {
            Login login = read(Base64.getMimeDecoder().decode(fixture.readAllBytes()));

            assertThat(login.principal().getName()).isEqualTo("eve");
            assertThat(login.groups()).containsOnly("member", "admin");
            assertThat(login.others()).extracting(Principal::getName).containsOnly("badge");
            assertThat(login.authType()).isEqualTo("FORM");
        }
    }

    @Test
    void aPrincipalThatCannotBeStoredKeepsItsNameAndItsGroups() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Login(() -> "eve", Set.of("member"), Set.of(() -> "badge"), "FORM"));
        }
        Login login = read(bytes.toByteArray());

        assertThat(login.principal().getName()).isEqualTo("eve");
        assertThat(login.isInRole("member")).isTrue();
    }
}
