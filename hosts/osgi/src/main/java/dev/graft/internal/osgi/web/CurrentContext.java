package dev.graft.internal.osgi.web;

import dev.graft.internal.osgi.call.ForwardingHandler;
import dev.graft.internal.osgi.loading.ProxyLoader;
import jakarta.servlet.ServletContext;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leads to the servlet context that a bundle has now. Whiteboards come and go while its container runs. */
final class CurrentContext extends ForwardingHandler {
    private final String bundle;
    private volatile @Nullable ServletContext context;

    CurrentContext(String bundle) {
        this.bundle = bundle;
    }

    ServletContext asProxy() {
        return (ServletContext) ProxyLoader.proxy(List.of(ServletContext.class), this);
    }

    void set(@Nullable ServletContext now) {
        context = now;
    }

    @Override
    protected @Nullable Object forward(Method method, Object @Nullable [] arguments)
            throws IllegalAccessException, InvocationTargetException {
        ServletContext now = context;
        if (now == null) {
            throw new IllegalStateException(bundle + " has no ServletContext now. It gets one after Startup, once there"
                    + " is an HTTP Whiteboard. Observe @Initialized(ApplicationScoped.class) ServletContext for that.");
        }
        return method.invoke(now, arguments);
    }

    @Override
    public String toString() {
        return "The servlet context of " + bundle;
    }
}
