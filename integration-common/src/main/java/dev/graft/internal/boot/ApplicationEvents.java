package dev.graft.internal.boot;

import dev.graft.internal.context.LifecycleEvent;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Any;
import jakarta.servlet.ServletContext;
import java.lang.annotation.Annotation;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.manager.BeanManagerImpl;

/** The lifecycle events of the application context, in the order that CDI gives them. */
record ApplicationEvents(BeanManagerImpl manager, ServletContext context) {
    void start() {
        event(ServletContext.class, Initialized.Literal.APPLICATION).fire(context);
        event(Startup.class, Any.Literal.INSTANCE).fire(new Startup());
    }

    void stop() {
        event(Shutdown.class, Any.Literal.INSTANCE).fireAndLog(new Shutdown());
        event(ServletContext.class, BeforeDestroyed.Literal.APPLICATION).fireAndLog(context);
        manager.instance().select(ApplicationContext.class).get().invalidate();
        event(ServletContext.class, Destroyed.Literal.APPLICATION).fireAndLog(context);
    }

    private LifecycleEvent event(Class<?> payload, Annotation qualifier) {
        return new LifecycleEvent(manager, payload, qualifier);
    }
}
