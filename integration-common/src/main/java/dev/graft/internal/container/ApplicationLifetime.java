package dev.graft.internal.container;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.weld.InstanceLookups;
import jakarta.enterprise.context.ApplicationScoped;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.context.SingletonContext;

/**
 * The time from an application's start events to the end of its instances. A container has one, unless it serves tests:
 * then each test has its own.
 */
public final class ApplicationLifetime implements AutoCloseable {
    private final UndoSteps undo;

    ApplicationLifetime(Application application) {
        this.undo = new UndoSteps(application);
    }

    void onEnd(Runnable step) {
        undo.push(step);
    }

    /**
     * Leaves no shared instance for the next life. Each bean also remembers its instance, and Weld does not tell one
     * whose instance a {@code @PreDestroy} method has made anew.
     */
    static Runnable forgetting(WeldEngine engine) {
        Runnable forget = InstanceLookups.forgetting(engine.beans()
                .filter(bean -> bean.getScope() == ApplicationScoped.class
                        || bean.getScope() == jakarta.inject.Singleton.class));
        SingletonContext singletons =
                engine.manager().instance().select(SingletonContext.class).get();
        ApplicationContext applicationScoped =
                engine.manager().instance().select(ApplicationContext.class).get();
        return () -> {
            singletons.invalidate();
            applicationScoped.invalidate();
            singletons.invalidate();
            forget.run();
        };
    }

    @Override
    public void close() {
        undo.run();
    }
}
