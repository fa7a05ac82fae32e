package dev.graft.internal.jetty;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.loading.Invocations;

/** Has Jasper get its pages and tag handlers from Graft. It uses an instance manager of its own, and no decorator. */
final class JspInstances {
    private JspInstances() {}

    static Object around(Object jasper, ComponentInjector components) {
        Class<?> type = jasper.getClass();
        while (type.getInterfaces().length == 0) {
            type = type.getSuperclass();
        }
        return Jetty.implement(type.getInterfaces()[0], (method, arguments) -> {
            if (method.getName().equals("newInstance") && method.getReturnType() != void.class) {
                Class<?> wanted = classOf(arguments);
                if (components.manages(wanted)) {
                    return components.create(wanted);
                }
            } else if (method.getName().equals("newInstance") && components.adopt(arguments[0])) {
                return null;
            } else if (method.getName().equals("destroyInstance") && components.destroy(arguments[0])) {
                return null;
            }
            return Invocations.invoke(method, jasper, arguments);
        });
    }

    private static Class<?> classOf(Object[] arguments) throws ClassNotFoundException {
        if (arguments[0] instanceof Class<?> type) {
            return type;
        }
        ClassLoader loader = arguments.length > 1
                ? (ClassLoader) arguments[1]
                : Thread.currentThread().getContextClassLoader();
        return loader.loadClass((String) arguments[0]);
    }
}
