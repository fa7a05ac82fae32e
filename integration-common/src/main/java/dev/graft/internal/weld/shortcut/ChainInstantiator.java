package dev.graft.internal.weld.shortcut;

import dev.graft.internal.weld.PrivateMember;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
    private static final Field INTERCEPTORS = PrivateMember.INTERCEPTORS.field();

    private final Map<Method, MethodInvoker> interceptorMethods;

    /** Made with the first instance. Threads that race for it make one each, and either will do. */
    private @Nullable BeanChains chains;

    private ChainInstantiator(Instantiator<T> welds, Map<Method, MethodInvoker> interceptorMethods) {
        super(welds);
        this.interceptorMethods = interceptorMethods;
    }

    /** Leaves a bean to Weld if an extension has replaced the way in which it is made. */
    public static void install(Iterable<? extends Bean<?>> beans) {
        Map<Method, MethodInvoker> interceptorMethods = new ConcurrentHashMap<>();
        for (Bean<?> bean : beans) {
            install(bean, interceptorMethods);
        }
    }

    private static <T> void install(Bean<T> bean, Map<Method, MethodInvoker> interceptorMethods) {
        if (Shortcuts.ON
                && bean instanceof ManagedBean<T> managed
                && managed.getProducer() instanceof BasicInjectionTarget<T> target
                && target.hasInterceptors()) {
            target.setInstantiator(new ChainInstantiator<>(target.getInstantiator(), interceptorMethods));
        }
    }

    @Override
    public T newInstance(CreationalContext<T> creation, BeanManagerImpl manager) {
        T instance = delegate().newInstance(creation, manager);
        if (instance instanceof ProxyObject proxy
                && proxy.weld_getHandler() instanceof CombinedInterceptorAndDecoratorStackMethodHandler outer
                && outer.getInterceptorMethodHandler() != null) {
            InterceptorMethodHandler welds = outer.getInterceptorMethodHandler();
            InterceptionContext context = (InterceptionContext) PrivateMember.read(INTERCEPTORS, welds);
            outer.setInterceptorMethodHandler(new ChainHandler(welds, context, chainsOf(context)));
        }
        return instance;
    }

    private BeanChains chainsOf(InterceptionContext context) {
        BeanChains known = chains;
        if (known == null) {
            known = new BeanChains(context.getInterceptionModel(), interceptorMethods);
            chains = known;
        }
        return known;
    }
}
