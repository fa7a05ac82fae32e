package dev.graft.internal.security;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.EntryPoint;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.caller.Callers;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.security.login.LoginSetup;
import dev.graft.internal.security.login.Logins;
import dev.graft.internal.security.openid.StoredTokens;
import dev.graft.internal.storage.StoredSubstitutes;
import dev.graft.internal.web.addon.WebSite;
import dev.graft.spi.ProblemException;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.StartingApplication;
import dev.graft.spi.WebAddon;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.glassfish.soteria.cdi.CdiExtension;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Connects Soteria to the server, or fails the start. An application that declares a mechanism never runs without it. */
public final class SecurityAddon implements WebAddon {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final WebResourceAccess site = new WebResourceAccess();
    private @Nullable SecurityDeclarations declarations;

    @Override
    public String name() {
        return "graft-security";
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name(), "soteria", "soteria.spi.bean.decorator.weld", "nimbus-jose-jwt");
    }

    @Override
    public List<String> libraryPackages() {
        return List.of("org.glassfish.soteria", "com.nimbusds");
    }

    @Override
    public Set<String> beanDefiningAnnotations() {
        return SecurityDeclarations.DEFINITIONS;
    }

    @Override
    public void prepare(StartingApplication starting) {
        ApplicationSetup application = ApplicationSetup.of(starting);
        SecurityDeclarations declared = new SecurityDeclarations(application.discovered(), application.loader());
        declarations = declared;
        application.removeExtensions(each -> each instanceof CdiExtension);
        if (!Apis.hasServlet()) {
            LOG.info("The beans of Jakarta Security need the Servlet API, which is not on the class path.");
            return;
        }
        if (!declared.openId().isEmpty() && !Apis.canCallProviders(application.loader())) {
            throw new ProblemException(
                    declared.openId().get(0),
                    "OpenID Connect needs a Jakarta REST client and JSON Processing to talk to its provider.",
                    "Add org.glassfish.jersey.core:jersey-client and org.glassfish.jersey.inject:jersey-hk2 unless you have another client, and org.eclipse.parsson:parsson.");
        }
        application.addExtension(new SoteriaExtension());
        application.addService(WebResourceAccess.class, site);
        if (!declared.openId().isEmpty()) {
            application.addService(StoredSubstitutes.class, new StoredTokens());
        }
        application.declareRoles(declared.roles());
        // Soteria looks it up, also where the server has no JNDI.
        application.bindEachTime("java:comp/BeanManager", BeanManager.class, application.manager());
    }

    @Override
    public Runnable serve(RunningApplication running, ServletContext context) {
        ApplicationModel application = ApplicationModel.of(running);
        WebSite web = WebSite.of(running);
        SecurityDeclarations declared = requireNonNull(declarations);
        if (!declared.mechanisms().isEmpty() && !Apis.hasAuthentication()) {
            throw unsupported(declared, web);
        }
        Mechanisms mechanisms = new Mechanisms(application);
        mechanisms.check(declared);
        site.connect(web, mechanisms.exist());
        shareRoles(declared, application.managers().get(0).getServices().get(Callers.class), web);
        if (!mechanisms.exist()) {
            if (mechanisms.haveStores()) {
                LOG.warning(
                        "The application has identity stores and no authentication mechanism, and the server's own login does not ask them. Declare a mechanism, such as @BasicAuthenticationMechanismDefinition.");
            }
            return () -> {};
        }
        WeldManager manager = application.managers().get(0);
        LoginSetup setup = new LoginSetup(
                mechanisms.includeBasic(),
                !declared.openId().isEmpty(),
                manager.getServices().get(RoleMapping.class),
                manager);
        Runnable undo = Apis.hasAuthentication() ? Logins.install(web, setup) : null;
        if (undo == null) {
            throw unsupported(declared, web);
        }
        AccessTable access = application.access();
        access.claim(Restriction.Kind.MECHANISM);
        access.claim(Restriction.Kind.DOMAIN_OF_MECHANISM);
        List<String> names = declared.mechanisms();
        access.list(() -> names.stream()
                .map(name ->
                        new EntryPoint("Mechanism", name, "It sees every request first, and may refuse any", name())));
        return undo;
    }

    private void shareRoles(SecurityDeclarations declared, Callers callers, WebSite web) {
        if (!declared.roles().isEmpty()) {
            web.context().declareRoles(declared.roles().toArray(String[]::new));
        }
        callers.learnRolesFrom(site::possibleRoles);
    }

    private static ProblemException unsupported(SecurityDeclarations declared, WebSite web) {
        return new ProblemException(
                declared.mechanisms().stream().findFirst().orElse("The application"),
                "It declares an authentication mechanism, and " + web.context().getServerInfo()
                        + " has no Jakarta Authentication to run it with.",
                web.server().remedyForAuthentication());
    }
}
