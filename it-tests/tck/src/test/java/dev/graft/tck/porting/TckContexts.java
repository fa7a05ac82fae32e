package dev.graft.tck.porting;

import dev.graft.internal.state.ContextState;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.spi.CDI;
import org.jboss.cdi.tck.spi.Contexts;
import org.jboss.weld.context.WeldAlterableContext;
import org.jboss.weld.util.ForwardingContext;

/** Graft's contexts are active while the thread is in a state, so the thread leaves it to make them inactive. */
public class TckContexts implements Contexts<Context> {
    private static final ThreadLocal<Pause> PAUSE = new ThreadLocal<>();

    @Override
    public void setInactive(Context context) {
        Context request = getRequestContext();
        if (ContextState.current() != null) {
            PAUSE.set(new Pause(request, ContextState.enterNone()));
        }
    }

    @Override
    public void setActive(Context context) {
        Pause pause = PAUSE.get();
        PAUSE.remove();
        if (pause != null && ContextState.current() == null) {
            pause.outside().close();
        }
    }

    @Override
    public Context getRequestContext() {
        return ContextState.current() == null
                ? PAUSE.get().request()
                : CDI.current().getBeanManager().getContext(RequestScoped.class);
    }

    @Override
    public Context getDependentContext() {
        return CDI.current().getBeanManager().getContext(Dependent.class);
    }

    @Override
    public void destroyContext(Context context) {
        WeldAlterableContext graft = (WeldAlterableContext) ForwardingContext.unwrap(context);
        graft.getAllContextualInstances().forEach(instance -> graft.destroy(instance.getContextual()));
    }

    private record Pause(Context request, ContextState.Entry outside) {}
}
