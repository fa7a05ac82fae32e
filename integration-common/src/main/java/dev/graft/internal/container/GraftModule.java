package dev.graft.internal.container;

import dev.graft.internal.conversation.ConversationLimits;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.storage.Interception;
import dev.graft.internal.storage.StableBeanIds;
import dev.graft.internal.storage.WeldServletSessions;
import jakarta.enterprise.context.spi.Context;
import java.util.List;
import org.jboss.weld.bootstrap.ContextHolder;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.config.WeldConfiguration;
import org.jboss.weld.module.WeldModule;
import org.jboss.weld.module.WeldModules;
import org.jboss.weld.serialization.spi.ContextualStore;

/** Puts Graft's contexts, built-in beans and bean ids into a Weld that Graft is starting, and into no other. */
public final class GraftModule implements WeldModule {
    @Override
    public String getName() {
        return "graft";
    }

    @Override
    public void postServiceRegistration(PostServiceRegistrationContext registration) {
        ServiceRegistry services = registration.getServices();
        Plan plan = services.get(Plan.class);
        if (plan == null) {
            return;
        }
        ScopeContexts contexts = new ScopeContexts(
                services.get(ApplicationStates.class), plan.limits(services.get(WeldConfiguration.class)));
        services.add(ScopeContexts.class, contexts);
        services.add(ContextualStore.class, new StableBeanIds(registration.getContextId()));
        services.add(Interception.class, new Interception());
        WeldServletSessions.tolerateTypeIds(services, registration.getContextId());

        // A module can only add contexts. The service that calls the modules can also replace one.
        services.add(WeldModules.class, new WeldModules() {
            @Override
            public void postContextRegistration(
                    String id, ServiceRegistry registry, List<ContextHolder<? extends Context>> holders) {
                super.postContextRegistration(id, registry, holders);
                contexts.register(id, holders);
            }
        });
    }

    @Override
    public void preBeanRegistration(PreBeanRegistrationContext registration) {
        Plan plan = registration.getBeanManager().getServices().get(Plan.class);
        if (plan != null) {
            plan.host().builtInBeans(registration.getBeanManager()).forEach(registration::registerBean);
        }
    }

    /** What the module has to know of the application. */
    record Plan(Settings settings, Host host) implements Service {
        ConversationLimits limits(WeldConfiguration weld) {
            return new ConversationLimits(
                    millis(Setting.CONVERSATION_TIMEOUT, weld, ConfigurationKey.CONVERSATION_TIMEOUT),
                    millis(
                            Setting.CONVERSATION_LOCK_TIMEOUT,
                            weld,
                            ConfigurationKey.CONVERSATION_CONCURRENT_ACCESS_TIMEOUT),
                    (int) settings.number(Setting.MAX_CONVERSATIONS));
        }

        /** Weld's setting counts where Graft's is not given. */
        private long millis(Setting setting, WeldConfiguration weld, ConfigurationKey ofWeld) {
            Long welds = weld.getLongProperty(ofWeld);
            settings.settle(
                    setting,
                    welds,
                    welds.equals(ofWeld.getDefaultValue()) ? Settings.BUILT_IN : "the Weld setting " + ofWeld.get());
            return settings.number(setting);
        }

        @Override
        public void cleanup() {}
    }
}
