package dev.graft.internal.tomcat;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.diagnostics.MissingTechnologies;
import dev.graft.internal.loading.Classes;
import java.util.List;
import java.util.logging.Logger;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerEvent;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/**
 * Reports a servlet, a filter or a listener whose members name a class that is missing. Tomcat reads their annotations before it
 * runs any initializer, and fails with a bare {@code NoClassDefFoundError}.
 */
final class UnloadableComponents implements ContainerListener, LifecycleListener {
    private final Context context;

    private UnloadableComponents(Context context) {
        this.context = context;
    }

    /** Call it while Tomcat configures the context. */
    static void watch(Context context) {
        UnloadableComponents watcher = new UnloadableComponents(context);
        context.addContainerListener(watcher);
        context.addLifecycleListener(watcher);
    }

    @Override
    public void containerEvent(ContainerEvent event) {
        if (context.getIgnoreAnnotations() || context.getConfigured()) {
            return;
        }
        if (event.getType().equals(Container.ADD_CHILD_EVENT) && event.getData() instanceof Wrapper servlet) {
            check(servlet.getServletClass());
        } else if (event.getType().equals("addFilterDef")
                && event.getData() instanceof org.apache.tomcat.util.descriptor.web.FilterDef filter) {
            check(filter.getFilterClass());
        } else if (event.getType().equals("addApplicationListener") && event.getData() instanceof String listener) {
            check(listener);
        }
    }

    private void check(@Nullable String className) {
        Class<?> type = className == null
                ? null
                : Classes.find(className, context.getLoader().getClassLoader());
        try {
            for (Class<?> each = type;
                    each != null && each.getClassLoader() == context.getLoader().getClassLoader();
                    each = each.getSuperclass()) {
                Object[][] unused = {each.getDeclaredFields(), each.getDeclaredMethods()};
            }
        } catch (NoClassDefFoundError e) {
            Logger.getLogger("dev.graft")
                    .severe(new FailureReport(
                                    context.getPath().isEmpty() ? "/" : context.getPath(),
                                    List.of(MissingTechnologies.ofMissingClass(
                                            String.valueOf(className), String.valueOf(e.getMessage()))))
                            .text());
        }
    }

    @Override
    public void lifecycleEvent(LifecycleEvent event) {
        if (event.getType().equals(Lifecycle.START_EVENT) || event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
            context.removeContainerListener(this);
            context.removeLifecycleListener(this);
        }
    }
}
