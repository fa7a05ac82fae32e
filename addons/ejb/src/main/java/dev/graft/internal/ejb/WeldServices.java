package dev.graft.internal.ejb;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.spi.Caller;
import java.security.Principal;
import java.util.function.Consumer;
import org.jboss.weld.ejb.api.SessionObjectReference;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jboss.weld.ejb.spi.EjbServices;
import org.jboss.weld.ejb.spi.InterceptorBindings;
import org.jboss.weld.security.spi.SecurityServices;
import org.jspecify.annotations.Nullable;

/** What weld-ejb asks of a container. */
record WeldServices(RunningSessionBeans components, Callers callers) implements EjbServices, SecurityServices {
    @Override
    public SessionObjectReference resolveEjb(EjbDescriptor<?> bean) {
        return requireNonNull(components.find(bean.getEjbName())).newReference();
    }

    /** These lack the classes of {@code @Interceptors}, so the chains are made from Weld's whole model. */
    @Override
    public void registerInterceptors(EjbDescriptor<?> bean, InterceptorBindings bindings) {}

    @Override
    public @Nullable Principal getPrincipal() {
        return callers.current().principal();
    }

    /** Gives an asynchronous observer the caller of whoever fires the event. */
    @Override
    public Consumer<Runnable> getSecurityContextAssociator() {
        Caller caller = callers.snapshot();
        return observers -> {
            try (Callers.Entry identity = callers.actAs(caller)) {
                observers.run();
            }
        };
    }

    @Override
    public void cleanup() {}
}
