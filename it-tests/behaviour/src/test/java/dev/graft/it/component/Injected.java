package dev.graft.it.component;

import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import java.io.Serializable;

/** A component with every kind of injection. It notes what it has when {@code @PostConstruct} is called. */
public abstract class Injected implements Serializable {
    @Inject
    Scoped.Tool byField;

    private Scoped.Tool byMethod;
    private final Scoped.Tool byConstructor;

    protected Injected(Scoped.Tool byConstructor) {
        this.byConstructor = byConstructor;
    }

    /** Jetty injects resources only into the classes that are components themselves, not into their superclasses. */
    abstract String resource();

    @Inject
    void setTool(Scoped.Tool tool) {
        byMethod = tool;
    }

    private String name() {
        return (getClass().getName().contains("Weld") ? getClass().getSuperclass() : getClass()).getSimpleName();
    }

    @PostConstruct
    private void ready() {
        Journal.note("ready " + name() + " " + resource() + " " + byField.id() + " " + byMethod.id() + " "
                + byConstructor.id());
    }

    @PreDestroy
    private void done() {
        Journal.note("done " + name() + " " + byField.id().startsWith("tool"));
    }
}
