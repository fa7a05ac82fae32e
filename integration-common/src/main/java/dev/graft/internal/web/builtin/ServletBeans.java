package dev.graft.internal.web.builtin;

import dev.graft.internal.context.ServletBeanTarget;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.List;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.bean.builtin.AbstractStaticallyDecorableBuiltInBean;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * The built-in beans of a servlet container. Each instance looks its target up at every call, so it can be injected
 * into a bean of any scope and be stored with a session.
 */
public final class ServletBeans {
    private ServletBeans() {}

    public static List<AbstractBuiltInBean<?>> of(BeanManagerImpl manager) {
        return List.of(
                new BuiltIn<>(manager, HttpServletRequest.class),
                new BuiltIn<>(manager, HttpSession.class),
                new BuiltIn<>(manager, ServletContext.class));
    }

    /** Adds the {@link Principal} bean after discovery, unless the application or a security library has its own. */
    public static void addPrincipal(BeanManagerImpl manager) {
        if (manager.getBeans(Principal.class).isEmpty()) {
            BuiltIn<Principal> bean = new BuiltIn<>(manager, Principal.class);
            bean.initialize(null);
            bean.initializeAfterBeanDiscovery();
            manager.addBean(bean);
        }
    }

    private static final class BuiltIn<T> extends AbstractStaticallyDecorableBuiltInBean<T> {
        BuiltIn(BeanManagerImpl manager, Class<T> type) {
            super(manager, type);
        }

        @Override
        protected T newInstance(InjectionPoint point, CreationalContext<T> creation) {
            ServletBeanTarget target = new ServletBeanTarget(getBeanManager().getContextId(), getType());
            return getType()
                    .cast(InjectedRequest.inPlaceOf(Proxy.newProxyInstance(
                            ServletBeans.class.getClassLoader(), new Class<?>[] {getType()}, target)));
        }

        @Override
        public String toString() {
            return "Built-in bean " + getType().getName();
        }
    }
}
