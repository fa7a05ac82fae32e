package dev.graft.internal.container;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.UndoSteps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.weld.bean.ContextualInstanceStrategy;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.context.ApplicationContext;
import org.jboss.weld.context.SingletonContext;

/**
 * The time from an application's start events to the end of its instances. A container has one, unless it serves tests:
 * then each test has its own.
 */
public final class Life implements AutoCloseable {
    private final UndoSteps undo;

    Life(Application application) {
        this.undo = new UndoSteps(application);
    }

    void onEnd(Runnable step) {
        undo.push(step);
    }

    /**
     * Leaves no shared instance for the next life. Each bean also remembers its instance, and Weld does not tell one
     * whose instance a {@code @PreDestroy} method has made anew.
     */
    static Runnable forgetting(Engine engine) {
        List<RIBean<?>> shared = engine.beans()
                .filter(bean ->
                        bean.getScope() == ApplicationScoped.class || bean.getScope() == jakarta.inject.Singleton.class)
                .<RIBean<?>>flatMap(bean -> bean instanceof RIBean<?> ofWeld ? Stream.of(ofWeld) : Stream.of())
                .toList();
        SingletonContext singletons =
                engine.manager().instance().select(SingletonContext.class).get();
        ApplicationContext applicationScoped =
                engine.manager().instance().select(ApplicationContext.class).get();
        return () -> {
            singletons.invalidate();
            applicationScoped.invalidate();
            singletons.invalidate();
            try {
                Method forget = ContextualInstanceStrategy.class.getDeclaredMethod("destroy", Bean.class);
                forget.setAccessible(true);
                for (RIBean<?> bean : shared) {
                    forget.invoke(bean.getContextualInstanceStrategy(), bean);
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        };
    }

    @Override
    public void close() {
        undo.run();
    }
}
