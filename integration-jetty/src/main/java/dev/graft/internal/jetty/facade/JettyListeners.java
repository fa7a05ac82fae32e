package dev.graft.internal.jetty.facade;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.jetty.facade.ServletTypes.DecoratedObjectFactory;
import dev.graft.internal.jetty.facade.ServletTypes.Decorator;
import dev.graft.internal.jetty.facade.ServletTypes.LifeCycle;
import dev.graft.internal.jetty.facade.ServletTypes.ListenerHolder;
import dev.graft.internal.jetty.facade.ServletTypes.ServletHandler;
import dev.graft.internal.jetty.facade.ServletTypes.Source;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.EventListener;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Implements the interfaces through which Jetty calls back while it sets a context up. */
public record JettyListeners(Jetty jetty) {
    public enum LifeCycleEvent {
        STARTING,
        STARTED,
        FAILURE,
        STOPPING,
        STOPPED
    }

    /** The action is also given the object whose state changes. */
    public EventListener onLifeCycle(BiConsumer<LifeCycleEvent, Object> action) {
        return (EventListener) Jetty.implement(jetty.type("util.component.LifeCycle$Listener"), (method, arguments) -> {
            String event = method.getName().substring("lifeCycle".length());
            action.accept(LifeCycleEvent.valueOf(event.toUpperCase(Locale.ROOT)), arguments[0]);
            return null;
        });
    }

    /** Runs an action once, when a part has stopped. */
    public void afterStop(LifeCycle part, Runnable action) {
        EventListener[] listener = new EventListener[1];
        listener[0] = onLifeCycle((event, source) -> {
            if (event == LifeCycleEvent.STOPPED) {
                part.removeEventListener(listener[0]);
                action.run();
            }
        });
        part.addEventListener(listener[0]);
    }

    public EventListener onBeanAdded(Consumer<Object> action) {
        return (EventListener) Jetty.implement(jetty.type("util.component.Container$Listener"), (method, arguments) -> {
            if (method.getName().equals("beanAdded")) {
                action.accept(arguments[1]);
            }
            return null;
        });
    }

    public Decorator decorator(UnaryOperator<Object> decorate, Consumer<@Nullable Object> destroy) {
        return jetty.view(Decorator.class, Jetty.implement(jetty.type("util.Decorator"), (method, arguments) -> {
            if (method.getName().equals("decorate")) {
                return decorate.apply(arguments[0]);
            }
            destroy.accept(arguments[0]);
            return null;
        }));
    }

    /** A bean for a context, which is given each filter ahead of its {@code init}. */
    public Object filterWrapper(UnaryOperator<Filter> wrap) {
        return Jetty.implement(
                jetty.type(".servlet.FilterHolder$WrapFunction"),
                (method, arguments) -> wrap.apply((Filter) arguments[0]));
    }

    /** The same for servlets. */
    public Object servletWrapper(UnaryOperator<Servlet> wrap) {
        return Jetty.implement(
                jetty.type(".servlet.ServletHolder$WrapFunction"),
                (method, arguments) -> wrap.apply((Servlet) arguments[0]));
    }

    /** A holder for a listener that counts as added through the Servlet API. */
    public ListenerHolder holderOf(EventListener listener, ServletHandler servlets) {
        Object api = requireNonNull(jetty.field(jetty.type(".servlet.Source"), "JAKARTA_API", null));
        ListenerHolder holder = servlets.newListenerHolder(jetty.view(Source.class, api));
        holder.setListener(listener);
        return holder;
    }

    public DecoratedObjectFactory currentHolders() {
        return jetty.statics(DecoratedObjectFactory.class, "util.");
    }
}
