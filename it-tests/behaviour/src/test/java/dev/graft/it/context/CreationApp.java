package dev.graft.it.context;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.literal.InjectLiteral;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpSessionAttributeListener;
import jakarta.servlet.http.HttpSessionBindingEvent;
import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.weld.context.bound.BoundRequestContext;
import org.jboss.weld.contexts.cache.RequestScopedCache;

/** Beans that each need one thing more of the container than their constructor, and beans that need nothing. */
final class CreationApp {
    private CreationApp() {}

    public abstract static class Part {
        public void use() {}
    }

    public abstract static class Opening extends Part {
        @PostConstruct
        void open() {
            Journal.note("inherited callback");
        }
    }

    @RequestScoped
    public static class Heir extends Opening {}

    @RequestScoped
    public static class Closing extends Part {
        @PreDestroy
        void close() {
            Journal.note("destroyed");
        }
    }

    @RequestScoped
    public static class Initialized extends Part {
        @Inject
        void initialize() {
            Journal.note("initializer");
        }
    }

    @RequestScoped
    public static class Extended extends Part {
        void initialize() {
            Journal.note("extension's initializer");
        }
    }

    public static class Annotating implements Extension {
        void annotate(@Observes ProcessAnnotatedType<Extended> type) {
            type.configureAnnotatedType()
                    .filterMethods(method -> method.getJavaMember().getName().equals("initialize"))
                    .forEach(method -> method.add(InjectLiteral.INSTANCE));
        }
    }

    public static class Watch {
        @AroundConstruct
        void around(InvocationContext call) throws Exception {
            Journal.note("constructor interceptor");
            call.proceed();
        }
    }

    @RequestScoped
    @Interceptors(Watch.class)
    public static class Watched extends Part {}

    @RequestScoped
    public static class Resourceful {
        @Resource(lookup = "java:comp/BeanManager")
        BeanManager manager;

        public boolean hasResource() {
            return manager != null;
        }
    }

    @RequestScoped
    public static class Counter {
        private final AtomicInteger count = new AtomicInteger();

        public int next() {
            return count.incrementAndGet();
        }
    }

    @RequestScoped
    public static class Fragile extends Part {
        static final ThreadLocal<Boolean> BROKEN = new ThreadLocal<>();

        public Fragile() throws IOException {
            if (BROKEN.get() != null) {
                throw new IOException();
            }
        }
    }

    @SessionScoped
    public static class Visits implements Serializable {
        private static final long serialVersionUID = 1L;
        private int count;

        public int next() {
            return ++count;
        }

        void append(@Observes StringBuilder counts) {
            counts.append(next());
        }
    }

    public record Tally(StringBuilder counts) {}

    @RequestScoped
    public static class Tallying {
        private int count;

        void append(@Observes Tally tally) {
            tally.counts().append(++count);
        }
    }

    @WebListener
    public static class Replicator implements HttpSessionAttributeListener {
        @Override
        public void attributeReplaced(HttpSessionBindingEvent event) {
            Journal.note("set again");
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        private static final int THREADS = 4;

        @Inject
        Heir heir;

        @Inject
        Closing closing;

        @Inject
        Initialized initialized;

        @Inject
        Extended extended;

        @Inject
        Watched watched;

        @Inject
        Resourceful resourceful;

        @Inject
        Counter counter;

        @Inject
        Fragile fragile;

        @Inject
        Visits visits;

        @Inject
        BeanManager manager;

        @Inject
        BoundRequestContext bound;

        public void parts() {
            List.of(heir, initialized, extended, watched, closing).forEach(Part::use);
        }

        public boolean resource() {
            return resourceful.hasResource();
        }

        public String count() {
            int first = counter.next();
            int second = counter.next();
            destroy(RequestScoped.class, Counter.class);
            return labelled("first, second, after destroy", first, second, counter.next());
        }

        public int race() throws Exception {
            CyclicBarrier start = new CyclicBarrier(THREADS);
            Callable<Integer> call = CapturedContexts.capture().wrap(() -> {
                start.await();
                return counter.next();
            });
            ExecutorService threads = Executors.newFixedThreadPool(THREADS);
            try {
                for (Future<Integer> result : threads.invokeAll(Collections.nCopies(THREADS, call))) {
                    result.get();
                }
            } finally {
                threads.shutdown();
            }
            return counter.next();
        }

        public String fragile() {
            Callable<String> use = () -> {
                fragile.use();
                return "whole";
            };
            Fragile.BROKEN.set(true);
            String broken = attempt(use);
            Fragile.BROKEN.remove();
            return broken + " " + attempt(use);
        }

        public int visit() {
            return visits.next();
        }

        public StringBuilder bound() {
            Map<String, Object> storage = new HashMap<>();
            bound.associate(storage);
            bound.activate();
            try {
                return visitsAroundDestruction();
            } finally {
                bound.deactivate();
                bound.dissociate(storage);
            }
        }

        /** Weld's own request contexts open the cache like this, for all containers on the same copy of Weld. */
        public StringBuilder cached() {
            RequestScopedCache.beginRequest();
            try {
                return visitsAroundDestruction();
            } finally {
                RequestScopedCache.endRequest();
            }
        }

        public StringBuilder abandoned() {
            Tally tally = new Tally(new StringBuilder());
            Runnable fire = () -> manager.getEvent().fire(tally);
            Runnable fireInRequest = CapturedContexts.capture().wrap(fire);
            Runnable job = () -> {
                Map<String, Object> storage = new HashMap<>();
                bound.associate(storage);
                bound.activate();
                fire.run();
                fire.run();
                bound.dissociate(storage);
                tally.counts().append(' ').append(attempt(Executors.callable(fireInRequest)));
            };
            CompletableFuture.runAsync(job, task -> new Thread(task).start()).join();
            return tally.counts();
        }

        /** An event reaches its observer's instance without a proxy, by Weld's own way. */
        private StringBuilder visitsAroundDestruction() {
            StringBuilder counts = new StringBuilder();
            manager.getEvent().fire(counts);
            manager.getEvent().fire(counts.append(", then "));
            destroy(SessionScoped.class, Visits.class);
            counts.append(", after destroy ");
            manager.getEvent().fire(counts);
            return counts;
        }

        private void destroy(Class<? extends Annotation> scope, Class<?> type) {
            ((AlterableContext) manager.getContext(scope)).destroy(manager.resolve(manager.getBeans(type)));
        }
    }
}
