package dev.graft.it.harness.undertow;

import io.undertow.security.idm.Account;
import io.undertow.security.idm.Credential;
import io.undertow.security.idm.IdentityManager;
import io.undertow.security.idm.PasswordCredential;
import java.security.Principal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The users that the other servers have in their realms. A password is the name. */
final class Users implements IdentityManager {
    private static final Map<String, String> ROLES = Map.of("ada", "member", "gus", "guest");

    @Override
    public Account verify(Account account) {
        return account;
    }

    @Override
    public @Nullable Account verify(String id, Credential credential) {
        return ROLES.containsKey(id)
                        && credential instanceof PasswordCredential given
                        && id.equals(new String(given.getPassword()))
                ? new User(id, Set.of(ROLES.get(id)))
                : null;
    }

    @Override
    public @Nullable Account verify(Credential credential) {
        return null;
    }

    private record User(String name, Set<String> getRoles) implements Account {
        /** A new one each time, which Graft must not take for another user. */
        @Override
        public Principal getPrincipal() {
            return () -> name;
        }
    }
}
