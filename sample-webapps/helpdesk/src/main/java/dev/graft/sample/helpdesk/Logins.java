package dev.graft.sample.helpdesk;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.security.enterprise.authentication.mechanism.http.FormAuthenticationMechanismDefinition;
import jakarta.security.enterprise.authentication.mechanism.http.LoginToContinue;
import jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition;
import jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition.Credentials;

/** The users, and how they log in. A real application would keep them in a database or a directory. */
@ApplicationScoped
@FormAuthenticationMechanismDefinition(
        loginToContinue =
                @LoginToContinue(
                        loginPage = "/login.xhtml",
                        errorPage = "/login.xhtml?wrong=1",
                        useForwardToLogin = false))
@InMemoryIdentityStoreDefinition({
    @Credentials(callerName = "ada", password = "ada"),
    @Credentials(callerName = "sam", password = "sam", groups = Logins.AGENT)
})
public class Logins {
    static final String AGENT = "agent";
}
