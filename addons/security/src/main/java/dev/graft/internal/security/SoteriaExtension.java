package dev.graft.internal.security;

import dev.graft.internal.weld.BeanManagers;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.security.enterprise.SecurityContext;
import org.glassfish.soteria.cdi.AutoApplySessionInterceptor;
import org.glassfish.soteria.cdi.CdiExtension;
import org.glassfish.soteria.cdi.CdiUtils;
import org.glassfish.soteria.cdi.LoginToContinueInterceptor;
import org.glassfish.soteria.cdi.RememberMeInterceptor;
import org.glassfish.soteria.identitystores.hash.Pbkdf2PasswordHashImpl;
import org.glassfish.soteria.mechanisms.CustomFormAuthenticationMechanism;
import org.glassfish.soteria.mechanisms.FormAuthenticationMechanism;
import org.glassfish.soteria.mechanisms.OpenIdAuthenticationMechanism;
import org.glassfish.soteria.mechanisms.openid.OpenIdIdentityStore;
import org.glassfish.soteria.mechanisms.openid.controller.AuthenticationController;
import org.glassfish.soteria.mechanisms.openid.controller.ConfigurationController;
import org.glassfish.soteria.mechanisms.openid.controller.JWTValidator;
import org.glassfish.soteria.mechanisms.openid.controller.NonceController;
import org.glassfish.soteria.mechanisms.openid.controller.ProviderMetadataController;
import org.glassfish.soteria.mechanisms.openid.controller.StateController;
import org.glassfish.soteria.mechanisms.openid.controller.TokenController;
import org.glassfish.soteria.mechanisms.openid.controller.UserInfoController;
import org.glassfish.soteria.mechanisms.openid.domain.OpenIdContextImpl;

/** Soteria's extension, with only the beans whose APIs are there, and with Graft's {@link SecurityContext}. */
public class SoteriaExtension extends CdiExtension {
    @Override
    public void register(@Observes BeforeBeanDiscovery discovery, BeanManager manager) {
        CdiUtils.addAnnotatedTypes(discovery, manager, Pbkdf2PasswordHashImpl.class);
        if (!Apis.hasAuthentication()) {
            return;
        }
        CdiUtils.addAnnotatedTypes(
                discovery,
                manager,
                AutoApplySessionInterceptor.class,
                RememberMeInterceptor.class,
                LoginToContinueInterceptor.class,
                FormAuthenticationMechanism.class,
                CustomFormAuthenticationMechanism.class);
        if (Apis.hasRest()) {
            CdiUtils.addAnnotatedTypes(
                    discovery,
                    manager,
                    OpenIdAuthenticationMechanism.class,
                    OpenIdIdentityStore.class,
                    OpenIdContextImpl.class,
                    AuthenticationController.class,
                    ConfigurationController.class,
                    JWTValidator.class,
                    NonceController.class,
                    ProviderMetadataController.class,
                    StateController.class,
                    TokenController.class,
                    UserInfoController.class);
        }
    }

    void addSecurityContext(@Observes AfterBeanDiscovery discovery, BeanManager manager) {
        String contextId = BeanManagers.containerId(manager);
        if (manager.getBeans(SecurityContext.class).isEmpty()) {
            discovery
                    .addBean()
                    .id("the built-in SecurityContext")
                    .types(SecurityContext.class, Object.class)
                    .beanClass(CurrentSecurityContext.class)
                    .createWith(creation -> new CurrentSecurityContext(contextId));
        }
    }

    /** Only Soteria's initializer asks, and it would register the mechanism a second time, which Jetty refuses. */
    @Override
    public boolean isHttpAuthenticationMechanismFound() {
        return false;
    }
}
