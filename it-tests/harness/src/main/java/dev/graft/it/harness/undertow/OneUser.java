package dev.graft.it.harness.undertow;

import io.undertow.security.idm.Account;
import io.undertow.security.idm.Credential;
import io.undertow.security.idm.IdentityManager;
import io.undertow.security.idm.PasswordCredential;
import java.security.Principal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The user that the other servers have in their realms. */
final class OneUser implements IdentityManager, Account {
    private static final long serialVersionUID = 1L;

    @Override
    public Account verify(Account account) {
        return account;
    }

    @Override
    public @Nullable Account verify(String id, Credential credential) {
        return id.equals("ada")
                        && credential instanceof PasswordCredential given
                        && id.equals(new String(given.getPassword()))
                ? this
                : null;
    }

    @Override
    public @Nullable Account verify(Credential credential) {
        return null;
    }

    @Override
    public Principal getPrincipal() {
        return () -> "ada";
    }

    @Override
    public Set<String> getRoles() {
        return Set.of("member");
    }
}
