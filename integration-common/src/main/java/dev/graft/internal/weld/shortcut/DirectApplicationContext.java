package dev.graft.internal.weld.shortcut;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.weld.InstanceLookups;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import org.jboss.weld.bean.ContextualInstance;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.proxy.AbstractBeanInstance;
import org.jboss.weld.bean.proxy.ContextBeanInstance;
import org.jboss.weld.contexts.unbound.ApplicationContextImpl;
import org.jspecify.annotations.Nullable;

/** Weld's application context. A proxy that makes an instance in it no longer looks for its container at each call. */
public final class DirectApplicationContext extends ApplicationContextImpl {
    private final ApplicationStates states;

    public DirectApplicationContext(String contextId, ApplicationStates states) {
        super(contextId);
        this.states = states;
    }

    @Override
    public <T> @Nullable T get(Contextual<T> contextual, @Nullable CreationalContext<T> creation) {
        T instance = super.get(contextual, creation);
        // Making a proxy that nobody has asked for would run the bean's constructor once more.
        if (creation != null && contextual instanceof RIBean<T> bean && InstanceLookups.isCreationByProxy()) {
            DirectInstance.redirect(bean, () -> new Shared<>(states, bean));
        }
        return instance;
    }

    private static final class Shared<T> extends AbstractBeanInstance {
        private final ApplicationStates states;
        private final RIBean<T> bean;
        private final ContextBeanInstance<T> welds;

        Shared(ApplicationStates states, RIBean<T> bean) {
            this.states = states;
            this.bean = bean;
            this.welds = DirectInstance.weldsWayTo(bean);
        }

        @Override
        public @Nullable Object getInstance() {
            T instance = states.isShutDown() ? null : ContextualInstance.getIfExists(bean, bean.getBeanManager());
            return instance != null ? instance : welds.getInstance();
        }

        @Override
        public Class<?> getInstanceType() {
            return welds.getInstanceType();
        }
    }
}
