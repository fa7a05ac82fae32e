package dev.graft.it.benchmark.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import java.io.Serializable;

/** One bean of each scope. */
public final class Counters {
    private Counters() {}

    @ApplicationScoped
    public static class PerApplication {
        public int next(int value) {
            return value + 1;
        }
    }

    @RequestScoped
    public static class PerRequest {
        private int calls;

        public int next(int value) {
            return value + ++calls;
        }
    }

    @SessionScoped
    public static class PerSession implements Serializable {
        private static final long serialVersionUID = 1L;
        private int last;

        public int next(int value) {
            last = value;
            return last + 1;
        }
    }
}
