package dev.graft.internal.interception;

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
import org.jspecify.annotations.Nullable;

/** Gives each new instance of an intercepted bean a {@link ChainHandler}. */
public final class ChainInstantiator<T> extends ForwardingInstantiator<T> {
    /** Null for a Weld that has no such field. */
    private static final @Nullable Field INTERCEPTORS = findInterceptors();

    private final Field interceptors;

    private ChainInstantiator(Instantiator<T> welds, Field interceptors) {
        super(welds);
        this.interceptors = interceptors;
    }

    private static @Nullable Field findInterceptors() {
        try {
            Field field = InterceptorMethodHandler.class.getDeclaredField("ctx");
            return field.trySetAccessible() ? field : null;
        } catch (NoSuchFieldException e) {
            return null;
        }
    }

    /** Leaves a bean to Weld if an extension has replaced the way in which it is made. */
    public static <T> void install(Bean<T> bean) {
        if (INTERCEPTORS != null
                && bean instanceof ManagedBean<T> managed
                && managed.getProducer() instanceof BasicInjectionTarget<T> target
                && target.hasInterceptors()) {
            target.setInstantiator(new ChainInstantiator<>(target.getInstantiator(), INTERCEPTORS));
        }
    }

    @Override
    public T newInstance(CreationalContext<T> creation, BeanManagerImpl manager) {
        T instance = delegate().newInstance(creation, manager);
        if (instance instanceof ProxyObject proxy
                && proxy.weld_getHandler() instanceof CombinedInterceptorAndDecoratorStackMethodHandler outer
                && outer.getInterceptorMethodHandler() != null) {
            InterceptorMethodHandler welds = outer.getInterceptorMethodHandler();
            try {
                outer.setInterceptorMethodHandler(
                        new ChainHandler(welds, (InterceptionContext) interceptors.get(welds)));
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return instance;
    }
}
