package dev.graft.internal.container;

import dev.graft.internal.application.Application;
import dev.graft.internal.state.LifecycleEvent;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Any;
import java.lang.annotation.Annotation;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.manager.api.WeldManager;

/** The lifecycle events of the application context, in the order that CDI gives them. */
record ApplicationEvents(WeldManager manager, Application application) {
    void start() {
        event(application.payloadType(), Initialized.Literal.APPLICATION).fire(application.payload());
        event(Startup.class, Any.Literal.INSTANCE).fire(new Startup());
    }

    void stop() {
        event(Shutdown.class, Any.Literal.INSTANCE).fireAndLog(new Shutdown());
        event(application.payloadType(), BeforeDestroyed.Literal.APPLICATION).fireAndLog(application.payload());
        manager.instance().select(ApplicationContext.class).get().invalidate();
        event(application.payloadType(), Destroyed.Literal.APPLICATION).fireAndLog(application.payload());
    }

    private LifecycleEvent event(Class<?> payload, Annotation qualifier) {
        return new LifecycleEvent(manager, payload, qualifier);
    }
}
