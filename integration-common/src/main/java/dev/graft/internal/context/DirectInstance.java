package dev.graft.internal.context;

import jakarta.enterprise.inject.spi.Bean;
import org.jboss.weld.Container;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.proxy.AbstractBeanInstance;
import org.jboss.weld.bean.proxy.ContextBeanInstance;
import org.jboss.weld.bean.proxy.ProxyMethodHandler;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.contexts.CreationalContextImpl;
import org.jboss.weld.injection.producer.BasicInjectionTarget;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.util.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * Takes a client proxy straight to the instances of the thread's state. Weld's own way searches the contexts of the
 * scope at each call, or else remembers instances in thread-locals that each request has to set and clear.
 */
final class DirectInstance<T> extends AbstractBeanInstance {
    private final WebContexts contexts;
    private final WebScope scope;
    private final Bean<T> bean;
    private final String contextId;
    private final ContextBeanInstance<T> welds;

    /** For any other bean, Weld has to hide the caller's injection point during the creation. */
    private final boolean plain;

    private DirectInstance(WebContexts contexts, WebScope scope, RIBean<T> bean) {
        this.contexts = contexts;
        this.scope = scope;
        this.bean = bean;
        this.contextId = bean.getBeanManager().getContextId();
        this.welds = new ContextBeanInstance<>(bean, bean.getIdentifier(), contextId);
        this.plain = bean instanceof ManagedBean<T> managed
                && managed.getProducer() instanceof BasicInjectionTarget<T>
                && !managed.hasInterceptors()
                && managed.getDecorators().isEmpty();
    }

    /** Changes the proxy that all injection points of a bean share. A bean with an unproxyable type has no such proxy. */
    static <T> void install(WebContexts contexts, WebScope scope, RIBean<T> bean) {
        BeanManagerImpl manager = bean.getBeanManager();
        if (Proxies.isTypesProxyable(bean, manager.getServices())
                && manager.getClientProxyProvider().getClientProxy(bean) instanceof ProxyObject proxy) {
            proxy.weld_setHandler(
                    new ProxyMethodHandler(manager.getContextId(), new DirectInstance<>(contexts, scope, bean), bean));
        }
    }

    @Override
    public @Nullable Object getInstance() {
        ContextState state = contexts.currentState();
        BeanStore beans = state != null && state.isActive(scope) ? state.beans(scope, plain) : null;
        T instance = beans == null ? null : beans.find(bean);
        if (instance != null) {
            return instance;
        }
        return beans != null && plain && Container.isSet(contextId)
                ? beans.obtain(bean, new CreationalContextImpl<>(bean))
                : welds.getInstance();
    }

    @Override
    public Class<?> getInstanceType() {
        return welds.getInstanceType();
    }
}
