package dev.graft.it.concurrency;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Scoped;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.concurrent.ManagedThreadFactoryDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.servlet.annotation.WebServlet;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.security.Principal;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import javax.naming.InitialContext;

/** Hands tasks to the managed resources, got in each way, and says what they see. */
@WebServlet("/do/*")
@SuppressWarnings("FutureReturnValueIgnored")
public class TasksApp extends Actions {
    @Resource
    ManagedExecutorService executor;

    @Resource
    ManagedScheduledExecutorService scheduler;

    @Resource(name = "concurrent/threads")
    ManagedThreadFactory threads;

    @Resource(lookup = "java:comp/DefaultContextService")
    ContextService contexts;

    @Resource(lookup = "java:app/concurrent/One")
    ManagedExecutorService one;

    @Inject
    Injected injected;

    @Inject
    Resourced resourced;

    @Inject
    Sight sight;

    private CompletableFuture<String> shared;
    private CompletableFuture<String> stage;

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Virtual {}

    /** It is no bean, and web.xml changes the first. */
    @ManagedExecutorDefinition(name = "java:app/concurrent/One", maxAsync = 5)
    @ManagedExecutorDefinition(name = "java:module/concurrent/Virtual", virtual = true, qualifiers = Virtual.class)
    @ManagedScheduledExecutorDefinition(
            name = "java:comp/concurrent/VirtualTimes",
            virtual = true,
            qualifiers = Virtual.class)
    @ManagedThreadFactoryDefinition(name = "java:global/concurrent/VirtualThreads", virtual = true)
    public static class Definitions {}

    @ApplicationScoped
    public static class Sight {
        @Inject
        Principal caller;

        @Inject
        Scoped.PerRequest request;

        public String all() {
            boolean ownLoader = Thread.currentThread().getContextClassLoader() == TasksApp.class.getClassLoader();
            return ownLoader + " " + attempt(() -> InitialContext.doLookup("java:app/concurrent/One")) + " "
                    + caller.getName() + " " + attempt(request::id);
        }

        @Asynchronous
        public CompletableFuture<String> later() {
            return Asynchronous.Result.complete(all());
        }
    }

    @Dependent
    public static class Injected {
        @Inject
        ManagedExecutorService executor;

        @Inject
        ManagedScheduledExecutorService scheduler;

        @Inject
        ManagedThreadFactory threads;

        @Inject
        ContextService contexts;

        @Inject
        @Virtual
        ManagedExecutorService virtual;

        @Inject
        @Virtual
        ManagedScheduledExecutorService virtualTimes;
    }

    @Dependent
    public static class Resourced {
        @Resource
        ManagedExecutorService executor;

        @Resource
        ManagedScheduledExecutorService scheduler;

        @Resource
        ManagedThreadFactory threads;

        @Resource
        ContextService contexts;
    }

    public String servlet() throws Exception {
        return each(executor, scheduler, contexts, threads);
    }

    public String inject() throws Exception {
        return each(injected.executor, injected.scheduler, injected.contexts, injected.threads);
    }

    public String resource() throws Exception {
        return each(resourced.executor, resourced.scheduler, resourced.contexts, resourced.threads);
    }

    public String jndi() throws Exception {
        return each(
                InitialContext.doLookup("java:comp/DefaultManagedExecutorService"),
                InitialContext.doLookup("java:comp/DefaultManagedScheduledExecutorService"),
                InitialContext.doLookup("java:comp/DefaultContextService"),
                InitialContext.doLookup("java:comp/DefaultManagedThreadFactory"));
    }

    private String each(
            ExecutorService prompt, ScheduledExecutorService timed, ContextService service, ThreadFactory factory)
            throws Exception {
        ThreadFactory foreign = task -> {
            Thread thread = new Thread(task);
            thread.setContextClassLoader(null);
            return thread;
        };
        return String.join(
                "\n",
                prompt.submit(sight::all).get(),
                timed.schedule(sight::all, 1, TimeUnit.MILLISECONDS).get(),
                on(foreign, service.contextualCallable(sight::all)),
                on(factory, sight::all));
    }

    private static String on(ThreadFactory factory, Callable<String> work) throws Exception {
        FutureTask<String> task = new FutureTask<>(work);
        factory.newThread(task).start();
        return task.get();
    }

    public String method() {
        return sight.later().join();
    }

    public String single() throws Exception {
        return one.submit(() -> Thread.currentThread().getName() + " " + sight.all())
                .get();
    }

    public String captured() {
        return sight.all() + "\n"
                + CompletableFuture.supplyAsync(
                                sight::all, dev.graft.CapturedContexts.capture().executor(executor))
                        .join();
    }

    public void addStage() {
        shared = executor.newIncompleteFuture();
        stage = shared.handle((value, failure) -> sight.all());
    }

    public String complete() {
        shared.complete("");
        return stage.join() + "\n" + sight.all();
    }

    public String virtual() throws Exception {
        Callable<String> kind = () -> Thread.currentThread().toString().startsWith("VirtualThread") + " " + sight.all();
        return String.join(
                "\n",
                injected.virtual.submit(kind).get(),
                injected.virtualTimes.schedule(kind, 1, TimeUnit.MILLISECONDS).get(),
                on(InitialContext.doLookup("java:global/concurrent/VirtualThreads"), kind));
    }
}
