package dev.graft.internal.web.builtin;

import dev.graft.internal.context.ServletBeanTarget;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.BuiltInBeans;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.List;
import org.jboss.weld.manager.api.WeldManager;

/**
 * The built-in beans of a servlet container. Each instance looks its target up at every call, so it can be injected
 * into a bean of any scope and be stored with a session.
 */
public final class ServletBeans {
    private ServletBeans() {}

    public static List<Bean<?>> of(WeldManager manager) {
        return List.of(
                bean(manager, HttpServletRequest.class),
                bean(manager, HttpSession.class),
                bean(manager, ServletContext.class));
    }

    private static <T> Bean<T> bean(WeldManager manager, Class<T> type) {
        return BuiltInBeans.of(manager, type, () -> newInstance(manager, type));
    }

    /** Adds the {@link Principal} bean after discovery, unless the application or a security library has its own. */
    public static void addPrincipal(WeldManager manager) {
        if (manager.getBeans(Principal.class).isEmpty()) {
            BuiltInBeans.addLate(manager, Principal.class, () -> newInstance(manager, Principal.class));
        }
    }

    private static <T> T newInstance(WeldManager manager, Class<T> type) {
        ServletBeanTarget target = new ServletBeanTarget(BeanManagers.containerId(manager), type);
        return type.cast(InjectedRequest.inPlaceOf(
                Proxy.newProxyInstance(ServletBeans.class.getClassLoader(), new Class<?>[] {type}, target)));
    }
}
