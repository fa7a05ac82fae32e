package dev.graft.it.security;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DeclareRoles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.security.enterprise.AuthenticationException;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.CallerPrincipal;
import jakarta.security.enterprise.SecurityContext;
import jakarta.security.enterprise.authentication.mechanism.http.BasicAuthenticationMechanismDefinition;
import jakarta.security.enterprise.authentication.mechanism.http.BasicAuthenticationMechanismDefinition.BasicAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.CustomFormAuthenticationMechanismDefinition;
import jakarta.security.enterprise.authentication.mechanism.http.CustomFormAuthenticationMechanismDefinition.CustomFormAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.FormAuthenticationMechanismDefinition;
import jakarta.security.enterprise.authentication.mechanism.http.FormAuthenticationMechanismDefinition.FormAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanismHandler;
import jakarta.security.enterprise.authentication.mechanism.http.HttpMessageContext;
import jakarta.security.enterprise.authentication.mechanism.http.LoginToContinue;
import jakarta.security.enterprise.authentication.mechanism.http.RememberMe;
import jakarta.security.enterprise.credential.RememberMeCredential;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.DatabaseIdentityStoreDefinition;
import jakarta.security.enterprise.identitystore.IdentityStore;
import jakarta.security.enterprise.identitystore.IdentityStoreHandler;
import jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition;
import jakarta.security.enterprise.identitystore.InMemoryIdentityStoreDefinition.Credentials;
import jakarta.security.enterprise.identitystore.LdapIdentityStoreDefinition;
import jakarta.security.enterprise.identitystore.Pbkdf2PasswordHash;
import jakarta.security.enterprise.identitystore.RememberMeIdentityStore;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;

/** An application with four mechanisms, chosen by the first part of the path, and four identity stores. */
@WebServlet({"/basic/beans/*", "/public/beans/*"})
public class ClubApp extends Actions {
    @Inject
    Vault vault;

    @Inject
    SecurityContext security;

    @Inject
    ManagedExecutorService executor;

    public String vault() {
        return attempt(vault::open);
    }

    public String task() throws Exception {
        return executor.submit(() -> security.getCallerPrincipal().getName() + " "
                        + security.isCallerInRole("undeclared") + " " + vault())
                .get();
    }

    /** It has no scope. */
    @BasicAuthenticationMechanismDefinition(realmName = "club")
    @FormAuthenticationMechanismDefinition(
            loginToContinue = @LoginToContinue(loginPage = "/login.html", errorPage = "/wrong.html"))
    @CustomFormAuthenticationMechanismDefinition(
            loginToContinue = @LoginToContinue(loginPage = "/login.html", errorPage = "", useForwardToLogin = false))
    @InMemoryIdentityStoreDefinition(
            priority = 1,
            value = {
                @Credentials(
                        callerName = "eve",
                        password = "secret",
                        groups = {"member", "admin", "undeclared", "auditor"}),
                @Credentials(callerName = "bob", password = "secret", groups = "member"),
                @Credentials(callerName = "guest", password = "secret")
            })
    @DataSourceDefinition(name = "java:app/users", className = "org.h2.Driver", url = "jdbc:h2:mem:users")
    @DatabaseIdentityStoreDefinition(
            dataSourceLookup = "java:app/users",
            callerQuery = "select hash from users where name = ?",
            groupsQuery = "select role from users where name = ?")
    @LdapIdentityStoreDefinition(
            url = "${directory.url}",
            callerBaseDn = "ou=people,dc=club",
            groupSearchBase = "ou=groups,dc=club")
    @DeclareRoles("auditor")
    public static class Definitions {}

    @ApplicationScoped
    @Named("directory")
    public static class SetUp {
        @Inject
        ServletContext context;

        @Inject
        Pbkdf2PasswordHash hash;

        @Resource(lookup = "java:app/users")
        DataSource users;

        public String getUrl() {
            return context.getInitParameter("directory");
        }

        void addUser(@Observes jakarta.enterprise.event.Startup start) throws SQLException {
            try (Connection connection = users.getConnection();
                    java.sql.Statement sql = connection.createStatement()) {
                sql.execute("create table users as select 'dora' name, '" + hash.generate("secret".toCharArray())
                        + "' hash, 'member' role");
            }
        }
    }

    public static class Member extends CallerPrincipal {
        private static final long serialVersionUID = 1L;

        Member(String name) {
            super(name);
        }
    }

    public record Badge(String getName) implements Principal {}

    @ApplicationScoped
    public static class OwnStore implements IdentityStore {
        @Inject
        Scoped.PerRequest request;

        public CredentialValidationResult validate(UsernamePasswordCredential credential) {
            return request.id().startsWith("request:") && credential.compareTo("otto", "secret")
                    ? new CredentialValidationResult(new Member("otto"), Set.of("member"))
                    : CredentialValidationResult.NOT_VALIDATED_RESULT;
        }
    }

    @ApplicationScoped
    @RememberMe(cookieSecureOnly = false)
    public static class Tokens implements HttpAuthenticationMechanism {
        @Inject
        IdentityStoreHandler stores;

        @Override
        public AuthenticationStatus validateRequest(
                HttpServletRequest request, HttpServletResponse response, HttpMessageContext message)
                throws AuthenticationException {
            String token = request.getHeader("X-Token");
            if (token == null) {
                return message.isProtected() ? message.responseUnauthorized() : message.doNothing();
            }
            if (request.getAttribute("used") != null) {
                return message.responseUnauthorized();
            }
            request.setAttribute("used", true);
            if (token.equals("fail")) {
                throw new AuthenticationException("asked to");
            }
            message.getClientSubject().getPrincipals().add(new Badge("blue"));
            return message.notifyContainerAboutLogin(stores.validate(new UsernamePasswordCredential(token, "secret")));
        }
    }

    @ApplicationScoped
    public static class Remembered implements RememberMeIdentityStore {
        private final Map<String, CredentialValidationResult> byToken = new ConcurrentHashMap<>();

        @Override
        public CredentialValidationResult validate(RememberMeCredential credential) {
            return byToken.getOrDefault(credential.getToken(), CredentialValidationResult.INVALID_RESULT);
        }

        @Override
        public String generateLoginToken(CallerPrincipal caller, Set<String> groups) {
            String token = UUID.randomUUID().toString();
            byToken.put(token, new CredentialValidationResult(caller, groups));
            return token;
        }

        @Override
        public void removeLoginToken(String token) {
            byToken.remove(token);
        }
    }

    @ApplicationScoped
    @Alternative
    @Priority(1)
    public static class ByPath implements HttpAuthenticationMechanismHandler {
        @Inject
        @BasicAuthenticationMechanism
        HttpAuthenticationMechanism basic;

        @Inject
        @FormAuthenticationMechanism
        HttpAuthenticationMechanism form;

        @Inject
        @CustomFormAuthenticationMechanism
        HttpAuthenticationMechanism custom;

        @Inject
        Tokens tokens;

        private HttpAuthenticationMechanism of(HttpServletRequest request) {
            String path = request.getRequestURI();
            return path.contains("/form/")
                    ? form
                    : path.contains("/custom/") ? custom : path.contains("/token/") ? tokens : basic;
        }

        @Override
        public AuthenticationStatus validateRequest(
                HttpServletRequest request, HttpServletResponse response, HttpMessageContext message)
                throws AuthenticationException {
            if (request.getParameter("expel") != null) {
                Actions.attempt(() -> {
                    request.logout();
                    return null;
                });
            }
            return of(request).validateRequest(request, response, message);
        }

        @Override
        public void cleanSubject(HttpServletRequest request, HttpServletResponse response, HttpMessageContext message) {
            of(request).cleanSubject(request, response, message);
        }
    }

    @Stateless
    public static class Vault {
        @Resource
        SessionContext context;

        @Inject
        SecurityContext security;

        @Inject
        Principal principal;

        @RolesAllowed("admin")
        public String open() {
            return context.getCallerPrincipal().getName() + " "
                    + security.getCallerPrincipal().getName() + " " + principal.getName();
        }
    }

    /** It asks to go before every other filter, and answers by itself. */
    @WebListener
    public static class Eager implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            Filter answering =
                    (request, response, chain) -> response.getWriter().print("the filter's secret");
            event.getServletContext()
                    .addFilter("eager", answering)
                    .addMappingForUrlPatterns(null, false, "/basic/filtered");
        }
    }

    @jakarta.websocket.server.ServerEndpoint("/basic/socket")
    public static class Socket {
        @jakarta.websocket.OnOpen
        public void open(jakarta.websocket.Session session) {
            Journal.note("socket of " + session.getUserPrincipal().getName());
        }
    }
}
