package dev.graft.internal.caller;

import dev.graft.internal.application.Applications;
import dev.graft.internal.weld.BeanManagers;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import java.io.Serializable;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Principal} bean of a container without a server: whoever the thread works for. Like that of a web
 * application, it has no name while that is nobody.
 */
public record CurrentPrincipal(String contextId) implements Principal, Serializable {
    /** Adds the bean, unless the application has its own. */
    public static void addTo(AfterBeanDiscovery discovery, BeanManager manager) {
        String contextId = BeanManagers.containerId(manager);
        if (manager.getBeans(Principal.class).isEmpty()) {
            discovery
                    .addBean()
                    .id("the built-in Principal")
                    .types(Principal.class, Object.class)
                    .beanClass(CurrentPrincipal.class)
                    .createWith(creation -> new CurrentPrincipal(contextId));
        }
    }

    @Override
    public @Nullable String getName() {
        Principal user =
                Applications.withId(contextId).get(Callers.class).current().principal();
        return user == null ? null : user.getName();
    }
}
