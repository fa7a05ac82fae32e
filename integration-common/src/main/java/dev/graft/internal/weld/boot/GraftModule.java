package dev.graft.internal.weld.boot;

import dev.graft.internal.conversation.ConversationLimits;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.weld.BuiltInBeans;
import dev.graft.internal.weld.EventTracer;
import dev.graft.internal.weld.storage.BeanInterception;
import dev.graft.internal.weld.storage.StableBeanIds;
import dev.graft.internal.weld.storage.WeldServletSessions;
import dev.graft.spi.Setting;
import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.spi.Bean;
import java.util.List;
import java.util.function.Function;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bootstrap.ContextHolder;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.config.ConfigurationKey;
import org.jboss.weld.config.WeldConfiguration;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.module.ObserverNotifierFactory;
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
        services.add(BeanInterception.class, new BeanInterception());
        WeldServletSessions.tolerateTypeIds(services, registration.getContextId());

        EventTracer tracer = services.get(EventTracer.class);
        if (tracer != null) {
            services.add(
                    ObserverNotifierFactory.class,
                    (id, resolver, all, strict) -> new TracingNotifier(id, resolver, all, strict, tracer));
        }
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
            plan.builtInBeans()
                    .apply(registration.getBeanManager())
                    .forEach(bean -> registration.registerBean((AbstractBuiltInBean<?>) bean));
        }
    }

    /** What the module has to know of the application. The beans are those of {@link BuiltInBeans}. */
    public record Plan(ApplicationSettings settings, Function<WeldManager, List<Bean<?>>> builtInBeans)
            implements Service {
        ConversationLimits limits(WeldConfiguration weld) {
            return new ConversationLimits(
                    millis(CoreSettings.CONVERSATION_TIMEOUT, weld, ConfigurationKey.CONVERSATION_TIMEOUT),
                    millis(
                            CoreSettings.CONVERSATION_LOCK_TIMEOUT,
                            weld,
                            ConfigurationKey.CONVERSATION_CONCURRENT_ACCESS_TIMEOUT),
                    (int) settings.number(CoreSettings.MAX_CONVERSATIONS));
        }

        /** Weld's setting counts where Graft's is not given. */
        private long millis(Setting setting, WeldConfiguration weld, ConfigurationKey ofWeld) {
            Long welds = weld.getLongProperty(ofWeld);
            settings.settle(
                    setting,
                    welds,
                    welds.equals(ofWeld.getDefaultValue())
                            ? ApplicationSettings.BUILT_IN
                            : "the Weld setting " + ofWeld.get());
            return settings.number(setting);
        }

        @Override
        public void cleanup() {}
    }
}
