package dev.graft.internal.weld;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.Validator;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.BeanManagerLookupService;
import org.jboss.weld.manager.api.WeldManager;

/** What Weld's bean managers know beyond their SPI. Each bean archive has one. */
public final class BeanManagers {
    private BeanManagers() {}

    /** The manager itself, behind the one that an application is given. */
    public static WeldManager unwrap(BeanManager manager) {
        return impl(manager);
    }

    static BeanManagerImpl impl(BeanManager manager) {
        return BeanManagerProxy.unwrap(manager);
    }

    /** What an application is given. It refuses the calls that the phase of the start does not allow. */
    public static BeanManager forApplication(WeldManager manager) {
        return new BeanManagerProxy(impl(manager));
    }

    /** Always the same string object. */
    public static String containerId(BeanManager manager) {
        return impl(manager).getContextId();
    }

    /** The manager of a class's archive. */
    public static WeldManager ofClass(Class<?> type, BeanManager main) {
        return BeanManagerLookupService.lookupBeanManager(type, impl(main));
    }

    /** Those of its own archive, without interceptors and decorators. */
    public static List<Bean<?>> beansOf(WeldManager manager) {
        return impl(manager).getBeans();
    }

    public static Stream<Bean<?>> interceptorsAndDecoratorsOf(WeldManager manager) {
        return Stream.concat(impl(manager).getInterceptors().stream(), impl(manager).getDecorators().stream());
    }

    public static List<ObserverMethod<?>> observersOf(WeldManager manager) {
        return impl(manager).getObservers();
    }

    /** The beans that are left for an injection point once alternatives have had their say. */
    public static Set<Bean<?>> resolve(InjectionPoint point, WeldManager manager) {
        return impl(manager).getBeanResolver().resolve(impl(manager).getBeans(point));
    }

    /** The same for a type and qualifiers. */
    public static Set<Bean<?>> resolve(Type type, Set<Annotation> qualifiers, WeldManager manager) {
        return impl(manager).getBeanResolver().resolve(impl(manager).getBeans(type, qualifiers));
    }

    /** The beans that fit an injection point, before alternatives have had their say. */
    public static Set<Bean<?>> candidatesFor(InjectionPoint point, WeldManager manager) {
        return impl(manager).getBeans(point);
    }

    /** The instance of a bean itself, and never a client proxy. */
    public static Object instanceOf(Bean<?> bean, CreationalContext<?> creation, WeldManager manager) {
        return impl(manager).getReference(bean, null, creation, true);
    }

    /** Whether a bean may be injected at a point of one that can be stored with a session. */
    public static boolean isPassivationCapableDependency(InjectionPoint point, Bean<?> bean, WeldManager manager) {
        try {
            manager.getServices()
                    .get(Validator.class)
                    .validateInjectionPointPassivationCapable(point, bean, impl(manager));
            return true;
        } catch (RuntimeException refused) {
            return false;
        }
    }
}
