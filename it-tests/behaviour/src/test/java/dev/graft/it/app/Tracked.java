package dev.graft.it.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.io.Serializable;
import java.util.UUID;

/** A bean that has an id, notes its creation and destruction, and refuses to be used after that. */
public abstract class Tracked implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String id = UUID.randomUUID().toString().substring(0, 8);
    private volatile boolean destroyed;
    private int count;

    protected abstract String kind();

    @PostConstruct
    void created() {
        Journal.note("created " + id());
    }

    @PreDestroy
    void destroyed() {
        Journal.note("destroyed " + kind() + ":" + id);
        destroyed = true;
    }

    public String id() {
        return destroyed ? "USED AFTER DESTRUCTION" : kind() + ":" + id;
    }

    public int increment() {
        return ++count;
    }
}
