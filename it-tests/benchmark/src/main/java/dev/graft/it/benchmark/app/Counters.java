package dev.graft.it.benchmark.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Inject;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The beans that the requests call. */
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

    /** A request bean that needs more of a container than its constructor. */
    @RequestScoped
    @Typed(Wired.class)
    public static class Wired extends PerRequest {
        @Inject
        @Nullable
        PerApplication application;

        private boolean open;

        @PostConstruct
        void open() {
            open = application != null;
        }

        @PreDestroy
        void close() {
            open = false;
        }

        @Override
        public int next(int value) {
            return open ? super.next(value) : 0;
        }

        @SuppressWarnings("UnnecessaryAssignment") // For the server without CDI.
        static Wired byHand(PerApplication application) {
            Wired wired = new Wired();
            wired.application = application;
            wired.open();
            return wired;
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
