package dev.graft.internal.weld.shortcut;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.BeanStore;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.state.StateScope;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import java.util.function.Supplier;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.proxy.AbstractBeanInstance;
import org.jboss.weld.bean.proxy.ContextBeanInstance;
import org.jboss.weld.bean.proxy.ProxyMethodHandler;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.contexts.CreationalContextImpl;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * Takes a client proxy straight to the instances of the thread's state. Weld's own way searches the contexts of the
 * scope at each call, or else remembers instances in thread-locals that each request has to set and clear.
 */
public final class DirectInstance<T> extends AbstractBeanInstance {
    private final ApplicationStates states;
    private final StateScope scope;
    private final Bean<T> bean;
    private final ContextBeanInstance<T> welds;
    private final boolean plain;
    private final @Nullable Supplier<T> bareConstructor;

    private DirectInstance(ApplicationStates states, StateScope scope, RIBean<T> bean) {
        this.states = states;
        this.scope = scope;
        this.bean = bean;
        this.welds = weldsWayTo(bean);
        this.plain = BeanShapes.isPlain(bean);
        this.bareConstructor = plain ? BeanShapes.bareConstructor(bean) : null;
    }

    static <T> ContextBeanInstance<T> weldsWayTo(RIBean<T> bean) {
        return new ContextBeanInstance<>(
                bean, bean.getIdentifier(), bean.getBeanManager().getContextId());
    }

    /** Call it once for each bean. One that an extension has made keeps Weld's way. */
    public static <T> void install(ApplicationStates states, StateScope scope, Contextual<T> contextual) {
        if (contextual instanceof RIBean<T> bean) {
            redirect(bean, () -> new DirectInstance<>(states, scope, bean));
        }
    }

    /** Changes the proxy that all injection points of a bean share. A bean with an unproxyable type has no such proxy. */
    static void redirect(RIBean<?> bean, Supplier<AbstractBeanInstance> way) {
        BeanManagerImpl manager = bean.getBeanManager();
        if (Proxies.isTypesProxyable(bean, manager.getServices())
                && manager.getClientProxyProvider().getClientProxy(bean) instanceof ProxyObject proxy) {
            proxy.weld_setHandler(new ProxyMethodHandler(manager.getContextId(), way.get(), bean));
        }
    }

    @Override
    public @Nullable Object getInstance() {
        ContextState state = states.current();
        BeanStore beans = state != null && state.isActive(scope) ? state.beans(scope, plain) : null;
        T instance = beans == null ? null : beans.find(bean);
        return instance != null ? instance : create(beans);
    }

    private @Nullable T create(@Nullable BeanStore beans) {
        if (beans == null || !plain || states.isShutDown()) {
            return welds.getInstance();
        }
        return bareConstructor != null
                ? beans.obtain(bean, bareConstructor)
                : beans.obtain(bean, new CreationalContextImpl<>(bean));
    }

    @Override
    public Class<?> getInstanceType() {
        return welds.getInstanceType();
    }
}
