package dev.graft.it.async;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSessionAttributeListener;
import jakarta.servlet.http.HttpSessionBindingEvent;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Takes its contexts to threads of its own. */
public final class ThreadsApp {
    private ThreadsApp() {}

    /** Notes the monitors that Graft's code holds on this thread. */
    static void noteMonitors(String place) {
        ThreadInfo info = ManagementFactory.getThreadMXBean()
                .getThreadInfo(new long[] {Thread.currentThread().getId()}, true, false)[0];
        if (info == null) {
            // The JVM tells nothing of a virtual thread.
            return;
        }
        Journal.note("monitors in " + place + ": "
                + Arrays.stream(info.getLockedMonitors())
                        .map(monitor -> monitor.getLockedStackFrame().getClassName())
                        .filter(owner -> owner.startsWith("dev.graft.")
                                && (place.equals("control") || !owner.startsWith("dev.graft.it.")))
                        .toList());
    }

    public abstract static class Watchful implements Serializable {
        @PostConstruct
        void created() {
            noteMonitors("@PostConstruct of " + getClass().getSimpleName());
        }

        @PreDestroy
        void destroyed() {
            noteMonitors("@PreDestroy of " + getClass().getSimpleName());
        }

        public void call() {}
    }

    @RequestScoped
    public static class A extends Watchful {}

    @SessionScoped
    public static class B extends Watchful {}

    @ConversationScoped
    public static class C extends Watchful {}

    @WebListener
    public static class Listener implements HttpSessionListener, HttpSessionAttributeListener {
        @Override
        public void sessionCreated(HttpSessionEvent event) {
            noteMonitors("sessionCreated");
        }

        @Override
        public void attributeAdded(HttpSessionBindingEvent event) {
            noteMonitors("attributeAdded");
        }

        @Override
        public void sessionDestroyed(HttpSessionEvent event) {
            noteMonitors("sessionDestroyed");
        }
    }

    @ApplicationScoped
    public static class Job {
        @Inject
        Scoped.PerRequest bean;

        @Inject
        Scoped.Ids ids;

        void ended(@Observes @BeforeDestroyed(SessionScoped.class) Object session) {
            noteMonitors("an observer");
        }

        @ActivateRequestContext
        public String run(Executor pool) {
            return bean.id() + " "
                    + CompletableFuture.supplyAsync(
                                    ids::all, CapturedContexts.capture().executor(pool))
                            .join();
        }
    }

    @RequestScoped
    public static class Heavy {
        public WeakReference<Object> reference() {
            return new WeakReference<>(this);
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        private final ExecutorService pool = Executors.newCachedThreadPool();
        private volatile Callable<String> kept;
        private volatile WeakReference<Object> heavyInstance;

        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.PerRequest perRequest;

        @Inject
        HttpServletRequest injectedRequest;

        @Inject
        Conversation conversation;

        @Inject
        Heavy heavy;

        @Inject
        Job job;

        @Inject
        Instance<RequestContextController> controllers;

        @Inject
        A a;

        @Inject
        B b;

        @Inject
        C c;

        @Override
        public void destroy() {
            pool.shutdownNow();
        }

        public void chain(HttpServletRequest request, HttpServletResponse response) throws IOException {
            AsyncContext async = request.startAsync();
            PrintWriter out = response.getWriter();
            Executor executor = CapturedContexts.capture().executor(pool);
            out.println(ids.all());
            CompletableFuture<?> unused = CompletableFuture.supplyAsync(ids::all, executor)
                    .thenApplyAsync(first -> first + "\n" + ids.all(), executor)
                    .thenAccept(out::println)
                    .whenComplete((result, failure) -> async.complete());
        }

        public String virtual() throws Exception {
            ExecutorService threads = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            try {
                return threads.submit(CapturedContexts.capture().wrap(ids::all)).get() + "\n" + ids.all();
            } finally {
                threads.shutdown();
            }
        }

        public String first() throws Exception {
            return pool.submit(CapturedContexts.capture().wrap(ids::all)).get() + "\n" + ids.all();
        }

        public String uncaptured() throws Exception {
            return pool.submit(ids::all).get();
        }

        public String outlive() {
            kept = CapturedContexts.capture().wrap(() -> attempt(injectedRequest::getInputStream));
            CompletableFuture<String> running = new CompletableFuture<>();
            pool.execute(CapturedContexts.capture().wrap(() -> {
                running.complete("");
                Gates.waitAt("outlive");
                ids.note("task");
                Journal.note(
                        "request: " + injectedRequest.getRequestURI() + " " + attempt(injectedRequest::getInputStream));
            }));
            running.join();
            return ids.all();
        }

        public String keep() {
            kept = CapturedContexts.capture().wrap(ids::all);
            heavyInstance = heavy.reference();
            return ids.all();
        }

        public String runKept() throws Exception {
            return ids.all() + "\n" + kept.call() + "\n" + ids.all();
        }

        public boolean collected() {
            System.gc();
            return heavyInstance.get() == null;
        }

        public String job() throws Exception {
            return pool.submit(() -> job.run(pool)).get();
        }

        public String controller() throws Exception {
            return pool.submit(() -> {
                        RequestContextController controller = controllers.get();
                        controller.activate();
                        String id = perRequest.id();
                        CompletableFuture<String> running = new CompletableFuture<>();
                        kept = CapturedContexts.capture().wrap(ids::all);
                        pool.execute(CapturedContexts.capture().wrap(() -> {
                            running.complete("");
                            Gates.waitAt("controller");
                            Journal.note("task saw " + perRequest.id());
                        }));
                        running.join();
                        controller.deactivate();
                        return id + " " + attempt(perRequest::id);
                    })
                    .get();
        }

        public String controllerInRequest() {
            return perRequest.id() + " " + controllers.get().activate() + " " + perRequest.id();
        }

        public void monitors(HttpServletRequest request) {
            synchronized (this) {
                noteMonitors("control");
            }
            a.call();
            b.call();
            c.call();
            conversation.begin();
            request.getSession().invalidate();
        }
    }
}
