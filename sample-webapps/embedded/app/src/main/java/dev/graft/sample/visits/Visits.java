package dev.graft.sample.visits;

import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.concurrent.atomic.AtomicInteger;

/** Those of one user. */
@Named
@SessionScoped
public class Visits implements Serializable {
    private static final long serialVersionUID = 1L;

    private final AtomicInteger count = new AtomicInteger();

    public int next() {
        return count.incrementAndGet();
    }
}
