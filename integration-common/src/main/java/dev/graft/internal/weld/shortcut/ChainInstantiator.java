package dev.graft.internal.weld.shortcut;

import dev.graft.internal.weld.PrivateMember;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Field;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.proxy.CombinedInterceptorAndDecoratorStackMethodHandler;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.injection.producer.BasicInjectionTarget;
import org.jboss.weld.injection.producer.ForwardingInstantiator;
import org.jboss.weld.injection.producer.Instantiator;
import org.jboss.weld.interceptor.proxy.InterceptionContext;
import org.jboss.weld.interceptor.proxy.InterceptorMethodHandler;
import org.jboss.weld.manager.BeanManagerImpl;

/** Gives each new instance of an intercepted bean a {@link ChainHandler}. */
public final class ChainInstantiator<T> extends ForwardingInstantiator<T> {
    private static final Field INTERCEPTORS = PrivateMember.INTERCEPTORS.field();

    private ChainInstantiator(Instantiator<T> welds) {
        super(welds);
    }

    /** Leaves a bean to Weld if an extension has replaced the way in which it is made. */
    public static <T> void install(Bean<T> bean) {
        if (Shortcuts.ON
                && bean instanceof ManagedBean<T> managed
                && managed.getProducer() instanceof BasicInjectionTarget<T> target
                && target.hasInterceptors()) {
            target.setInstantiator(new ChainInstantiator<>(target.getInstantiator()));
        }
    }

    @Override
    public T newInstance(CreationalContext<T> creation, BeanManagerImpl manager) {
        T instance = delegate().newInstance(creation, manager);
        if (instance instanceof ProxyObject proxy
                && proxy.weld_getHandler() instanceof CombinedInterceptorAndDecoratorStackMethodHandler outer
                && outer.getInterceptorMethodHandler() != null) {
            InterceptorMethodHandler welds = outer.getInterceptorMethodHandler();
            outer.setInterceptorMethodHandler(
                    new ChainHandler(welds, (InterceptionContext) PrivateMember.read(INTERCEPTORS, welds)));
        }
        return instance;
    }
}
