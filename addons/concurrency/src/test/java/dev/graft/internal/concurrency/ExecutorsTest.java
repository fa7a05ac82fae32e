package dev.graft.internal.concurrency;

import static dev.graft.internal.concurrency.Program.await;
import static jakarta.enterprise.concurrent.ContextServiceDefinition.ALL_REMAINING;
import static jakarta.enterprise.concurrent.ContextServiceDefinition.APPLICATION;
import static jakarta.enterprise.concurrent.ContextServiceDefinition.TRANSACTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.Caller;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ContextServiceDefinition;
import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.ManageableThread;
import jakarta.enterprise.concurrent.ManagedExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorDefinition;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.concurrent.ManagedThreadFactoryDefinition;
import jakarta.enterprise.concurrent.SkippedException;
import jakarta.enterprise.concurrent.ZonedTrigger;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored")
class ExecutorsTest {
    private final Program program = new Program(Resources.class);
    private final Resources resources = program.get(Resources.class);
    private final ManagedExecutorService executor = resources.executor;
    private final CompletableFuture<String> gate = new CompletableFuture<>();

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    @interface Single {}

    @ContextServiceDefinition(name = "java:app/clearing", propagated = APPLICATION, qualifiers = Single.class)
    @ContextServiceDefinition(
            name = "java:app/leaving",
            propagated = {},
            cleared = {},
            unchanged = ALL_REMAINING)
    @ContextServiceDefinition(
            name = "java:app/foreign",
            propagated = "Tenant",
            cleared = {APPLICATION, TRANSACTION})
    @ManagedExecutorDefinition(
            name = "java:app/single",
            qualifiers = Single.class,
            maxAsync = 1,
            context = "java:app/clearing")
    @ManagedExecutorDefinition(name = "java:app/watched", hungTaskThreshold = 1)
    @ManagedScheduledExecutorDefinition(name = "java:app/timed", qualifiers = Single.class, maxAsync = 1)
    @ManagedThreadFactoryDefinition(name = "java:app/low", qualifiers = Single.class, priority = 2)
    static class Resources {
        @Inject
        ManagedExecutorService executor;

        @Inject
        ContextService contexts;

        @Inject
        @Single
        ManagedExecutorService single;

        @Inject
        @Single
        ManagedScheduledExecutorService timed;

        @Inject
        @Single
        ManagedThreadFactory threads;

        @Inject
        @Single
        ContextService clearing;

        @Resource(lookup = "java:app/watched")
        ExecutorService watched;

        @Resource(lookup = "java:app/leaving")
        ContextService leaving;

        @Resource(lookup = "java:app/foreign")
        ContextService foreign;

        @Resource(lookup = "java:jboss/ee/concurrency/executor/default")
        ManagedExecutorService ofWildFly;

        @Inject
        TransactionManager transactions;
    }

    @AfterEach
    void stop() {
        gate.complete("");
        program.close();
    }

    @Test
    void theCallerIsPropagatedClearedOrLeftAsTheDefinitionSays() {
        Callers callers = BeanManagers.unwrap(program.container.getBeanManager())
                .getServices()
                .get(Callers.class);
        Supplier<String> name = () -> callers.current().principal() == null
                ? "nobody"
                : callers.current().principal().getName();
        List<Supplier<String>> tasks;
        try (Callers.Entry ada = callers.actAs(Caller.of(() -> "ada", Set.of()))) {
            tasks = Stream.of(resources.contexts, resources.clearing, resources.leaving)
                    .map(contexts -> contexts.contextualSupplier(name))
                    .toList();
        }

        try (Callers.Entry bob = callers.actAs(Caller.of(() -> "bob", Set.of()))) {
            assertThat(tasks.stream().map(Supplier::get)).containsExactly("ada", "nobody", "bob");
            assertThat(name.get()).isEqualTo("bob");
        }
    }

    @Test
    void aLibrarysContextIsPropagatedClearedOrLeftAsTheDefinitionSays() throws Exception {
        Tenant.CURRENT.set("acme");
        Supplier<String> leaving = resources.leaving.contextualSupplier(Tenant.CURRENT::get);

        assertThat(await(executor.submit(Tenant.CURRENT::get))).isEqualTo("acme");
        assertThat(await(resources.ofWildFly.submit(Tenant.CURRENT::get))).isEqualTo("acme");
        assertThat(await(resources.single.submit(Tenant.CURRENT::get))).isEqualTo("cleared");
        Tenant.CURRENT.set("later");
        assertThat(leaving.get()).isEqualTo("later");
    }

    @Test
    void aProviderGetsTheExecutionPropertiesOfATask() throws Exception {
        Callable<String> task = Tenant.CURRENT::get;

        assertThat(await(executor.submit(ManagedExecutors.managedTask(task, Map.of("tenant", "given"), null))))
                .isEqualTo("given");
    }

    @Test
    void aClearedApplicationHasNoneOfItsClasses() {
        ClassLoader loader = resources
                .foreign
                .contextualSupplier(() -> Thread.currentThread().getContextClassLoader())
                .get();

        assertThatThrownBy(() -> loader.loadClass(getClass().getName())).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void theTransactionIsSuspendedUnlessTheDefinitionOrAPropertySaysOtherwise() throws Exception {
        Callable<Integer> status = resources.transactions::getStatus;
        resources.transactions.begin();
        try {
            assertThat(await(executor.submit(status))).isEqualTo(Status.STATUS_NO_TRANSACTION);
            assertThat(resources.contexts.contextualCallable(status).call()).isEqualTo(Status.STATUS_NO_TRANSACTION);
            assertThat(resources.leaving.contextualCallable(status).call()).isEqualTo(Status.STATUS_ACTIVE);
            Map<String, String> own = Map.of(ManagedTask.TRANSACTION, ManagedTask.USE_TRANSACTION_OF_EXECUTION_THREAD);
            assertThat(resources
                            .contexts
                            .createContextualProxy(status, own, Callable.class)
                            .call())
                    .isEqualTo(Status.STATUS_ACTIVE);
            assertThat(status.call()).isEqualTo(Status.STATUS_ACTIVE);
        } finally {
            resources.transactions.rollback();
        }
    }

    @Test
    void aTransactionThatATaskLeavesOpenIsRolledBack() throws Exception {
        Transaction forgotten = await(resources.single.submit(() -> {
            resources.transactions.begin();
            return resources.transactions.getTransaction();
        }));

        assertThat(await(resources.single.submit(resources.transactions::getStatus)))
                .isEqualTo(Status.STATUS_NO_TRANSACTION);
        assertThat(forgotten.getStatus()).isEqualTo(Status.STATUS_ROLLEDBACK);
        assertThat(program.nextWarning()).contains("still open");
    }

    @Test
    void everyKindOfStageHasTheContextOfWhoAddedIt() throws Exception {
        List<Method> kinds = Arrays.stream(CompletionStage.class.getMethods())
                .filter(method -> method.getParameterCount() > 0)
                .toList();
        assertThat(kinds).hasSize(42);
        for (Method kind : kinds) {
            CompletableFuture<Object> source = executor.newIncompleteFuture();
            CompletableFuture<String> seen = new CompletableFuture<>();
            Tenant.CURRENT.set("adding");
            Object stage = kind.invoke(
                    source,
                    Arrays.stream(kind.getParameterTypes())
                            .map(type -> argument(type, source, seen))
                            .toArray());
            Tenant.CURRENT.set("completing");
            assertThat(
                            kind.getName().startsWith("exceptionally")
                                    ? source.completeExceptionally(new Exception())
                                    : source.complete(1))
                    .isTrue();

            assertThat(await(seen)).as(kind.toString()).isEqualTo("adding");
            assertThat(stage).hasSameClassAs(source);
        }
    }

    private static Object argument(Class<?> type, CompletableFuture<Object> source, CompletableFuture<String> seen) {
        if (type == CompletionStage.class) {
            return source;
        }
        return type == Executor.class
                ? (Executor) Runnable::run
                : Proxy.newProxyInstance(
                        ExecutorsTest.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                            seen.complete(Tenant.CURRENT.get());
                            return CompletableFuture.completedFuture(null);
                        });
    }

    @Test
    void everyWayToAFutureGivesOneThatGoesOnInTheExecutor() throws Exception {
        Tenant.CURRENT.set("acme");
        Exception failure = new Exception();
        for (CompletionStage<?> stage : List.of(
                executor.failedFuture(failure),
                executor.failedStage(failure),
                executor.completedFuture(1),
                executor.completedStage(1),
                executor.runAsync(() -> {}),
                executor.supplyAsync(() -> {
                    throw new AssertionError();
                }),
                executor.copy(CompletableFuture.completedFuture(1)),
                resources.contexts.withContextCapture(CompletableFuture.completedFuture(1)))) {
            assertThat(await(stage.handleAsync((value, thrown) -> Tenant.CURRENT.get() + " "
                                    + Thread.currentThread().getName())
                            .toCompletableFuture()))
                    .startsWith("acme graft-DefaultManagedExecutorService-");
        }
    }

    @Test
    void aTaskWhoseContextCannotBeSetFailsAndTheExecutorGoesOn() throws Exception {
        Tenant.CURRENT.set("broken");
        for (Future<?> task : List.of(
                executor.submit(() -> 1),
                executor.supplyAsync(() -> 1),
                executor.completedFuture(1).thenApplyAsync(one -> one))) {
            assertThatThrownBy(() -> await(task)).hasRootCauseMessage("no such tenant");
        }
        Tenant.CURRENT.set("acme");
        assertThat(await(executor.submit(Tenant.CURRENT::get))).isEqualTo("acme");
    }

    @Test
    void aFullQueueRefusesAndMaxAsyncDoesNotHoldUpScheduledTasks() throws Exception {
        ManagedScheduledExecutorService timed = resources.timed;
        timed.submit(gate::join);
        List<Future<Integer>> waiting =
                Stream.of(1, 2, 3).map(each -> timed.submit(() -> each)).toList();

        assertThatThrownBy(() -> timed.submit(() -> 4))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessage(
                        "java:app/timed refuses the task, since 3 others are waiting. Try again later, or raise graft.concurrency.queue.");
        assertThat(await(timed.schedule(() -> 5, 1, TimeUnit.MILLISECONDS))).isEqualTo(5);
        assertThat(waiting).noneMatch(Future::isDone);
        gate.complete("");
        assertThat(await(waiting.get(2))).isEqualTo(3);
    }

    @Test
    void scheduledTasksAreBoundedTooAndACancelledOneMakesRoom() {
        Supplier<Future<?>> later = () -> resources.timed.schedule(() -> {}, 1, TimeUnit.DAYS);
        List<Future<?>> waiting = Stream.generate(later).limit(3).toList();

        assertThatThrownBy(later::get).isInstanceOf(RejectedExecutionException.class);
        waiting.get(0).cancel(false);
        assertThat(later.get().isDone()).isFalse();
    }

    @Test
    void aTaskWithATriggerGoesOnThoughTheQueueFillsDuringARun() throws Exception {
        BlockingQueue<Integer> runs = new LinkedBlockingQueue<>();
        AtomicInteger count = new AtomicInteger();
        resources.timed.schedule(
                () -> {
                    runs.add(count.incrementAndGet());
                    gate.join();
                },
                (ZonedTrigger) (last, scheduled) -> count.get() < 3 ? scheduled : null);
        assertThat(runs.poll(30, TimeUnit.SECONDS)).isEqualTo(1);
        for (int i = 0; i < 3; i++) {
            resources.timed.schedule(() -> {}, 1, TimeUnit.DAYS);
        }
        gate.complete("");

        assertThat(runs.poll(30, TimeUnit.SECONDS)).isEqualTo(2);
        assertThat(runs.poll(30, TimeUnit.SECONDS)).isEqualTo(3);
        assertThatThrownBy(() -> resources.timed.schedule(() -> 1, (ZonedTrigger) (last, scheduled) -> scheduled))
                .isInstanceOf(RejectedExecutionException.class);
    }

    @Test
    void eachRunOfAPeriodicTaskAndOfATriggerHasTheContext() throws Exception {
        BlockingQueue<String> seen = new LinkedBlockingQueue<>();
        Tenant.CURRENT.set("periodic");
        Future<?> periodic =
                resources.timed.scheduleAtFixedRate(() -> seen.add(Tenant.CURRENT.get()), 0, 1, TimeUnit.MICROSECONDS);
        for (int run = 0; run < 500; run++) {
            assertThat(seen.poll(30, TimeUnit.SECONDS)).isEqualTo("periodic");
        }
        periodic.cancel(false);

        BlockingQueue<String> triggered = new LinkedBlockingQueue<>();
        AtomicInteger left = new AtomicInteger(3);
        Tenant.CURRENT.set("triggered");
        resources.timed.schedule(() -> triggered.add(Tenant.CURRENT.get()), (ZonedTrigger)
                (last, scheduled) -> left.getAndDecrement() > 0 ? scheduled : null);
        for (int run = 0; run < 3; run++) {
            assertThat(triggered.poll(30, TimeUnit.SECONDS)).isEqualTo("triggered");
        }
        assertThat(program.warnings).isEmpty();
    }

    @Test
    void aTriggersFutureAnswersForASkippedRunAndItsListenerHearsOfEach() throws Exception {
        List<String> heard = new CopyOnWriteArrayList<>();
        ManagedTaskListener listener = (ManagedTaskListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ManagedTaskListener.class}, (proxy, method, arguments) -> {
                    heard.add(method.getName());
                    throw new IllegalStateException("a listener's fault stops nothing");
                });
        Callable<String> task = ManagedExecutors.managedTask(() -> "ran", listener);
        Future<String> runs = resources.timed.schedule(task, new ZonedTrigger() {
            @Override
            public ZonedDateTime getNextRunTime(LastExecution last, ZonedDateTime scheduled) {
                return last == null || last.getResult() != null ? scheduled : null;
            }

            @Override
            public boolean skipRun(LastExecution last, ZonedDateTime due) {
                return last != null;
            }
        });

        assertThatThrownBy(() -> Stream.of(1, 2).forEach(run -> awaitRun(runs)))
                .hasCauseInstanceOf(SkippedException.class);
        assertThat(runs.isDone()).isTrue();
        assertThat(heard)
                .containsExactly(
                        "taskSubmitted", "taskStarting", "taskDone", "taskSubmitted", "taskAborted", "taskDone");
        assertThat(await(executor.submit(task))).isEqualTo("ran");
        assertThat(await(resources.timed.schedule(() -> 1, (ZonedTrigger) (last, scheduled) -> null)))
                .isNull();
    }

    private static void awaitRun(Future<?> runs) {
        try {
            await(runs);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void cancellingATriggersFutureEndsItsRuns() {
        ZonedTrigger tomorrow = (last, scheduled) -> scheduled.plusDays(1);
        // The queue holds three.
        for (int i = 0; i < 5; i++) {
            Future<?> runs = resources.timed.schedule(() -> 1, tomorrow);
            assertThat(runs.cancel(false)).isTrue();
            assertThatThrownBy(runs::get).isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void aScheduledTaskThatBlocksHoldsUpNoOther() throws Exception {
        resources.timed.schedule(gate::join, 0, TimeUnit.SECONDS);

        assertThat(await(resources.timed.schedule(() -> 1, 1, TimeUnit.MILLISECONDS)))
                .isEqualTo(1);
    }

    @Test
    void aMinimalStageKeepsTheContextsAndWhatHasThemGetsNoOthers() throws Exception {
        CompletableFuture<String> source = executor.newIncompleteFuture();
        Tenant.CURRENT.set("adding");
        CompletionStage<String> stage = source.minimalCompletionStage().thenApply(any -> Tenant.CURRENT.get());
        Tenant.CURRENT.set("completing");
        source.complete("");
        Runnable contextual = resources.contexts.contextualRunnable(() -> {});

        assertThat(await(stage.toCompletableFuture())).isEqualTo("adding");
        assertThatThrownBy(() -> resources.contexts.contextualRunnable(contextual))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> resources.contexts.currentContextExecutor().execute(contextual))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> source.thenRun(ManagedExecutors.managedTask(contextual, null)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void theLifecycleIsNotTheApplications() {
        for (ExecutorService each : List.of(executor, resources.timed)) {
            assertThatThrownBy(each::shutdown).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(each::shutdownNow).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(each::isShutdown).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(each::isTerminated).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> each.awaitTermination(1, TimeUnit.SECONDS))
                    .isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void aFailureThatNobodyAsksForAndATaskThatHangsAreLogged() throws Exception {
        executor.execute(() -> {
            throw new IllegalStateException();
        });
        assertThat(program.nextWarning()).isEqualTo("A task of java:comp/DefaultManagedExecutorService has failed");

        Callable<String> stuck = gate::join;
        resources.watched.submit(
                ManagedExecutors.managedTask(stuck, Map.of(ManagedTask.IDENTITY_NAME, "export"), null));
        assertThat(program.nextWarning()).contains("java:app/watched", "export has run for more than 1 ms");
    }

    @Test
    void aFactoryThatIsLookedUpHasTheContextOfThatMomentAndAnInjectedOneNobodys() throws Exception {
        Tenant.CURRENT.set("acme");
        ManagedThreadFactory lookedUp = InitialContext.doLookup("java:app/low");
        Tenant.CURRENT.set("other");
        Callable<String> describe = () -> "tenant=" + Tenant.CURRENT.get() + ", priority="
                + Thread.currentThread().getPriority() + ", managed="
                + (Thread.currentThread() instanceof ManageableThread);

        assertThat(on(lookedUp, describe)).isEqualTo("tenant=acme, priority=2, managed=true");
        assertThat(on(resources.threads, describe)).isEqualTo("tenant=cleared, priority=2, managed=true");
        ForkJoinPool pool = new ForkJoinPool(1, lookedUp, null, false);
        try {
            assertThat(await(CompletableFuture.supplyAsync(Tenant.CURRENT::get, pool)))
                    .isEqualTo("acme");
        } finally {
            pool.shutdown();
        }
    }

    private static String on(ThreadFactory factory, Callable<String> work) throws Exception {
        FutureTask<String> task = new FutureTask<>(work);
        factory.newThread(task).start();
        return await(task);
    }

    @Test
    void aPoolsThreadInheritsNothingFromTheOneThatStartsIt() throws Exception {
        InheritableThreadLocal<String> secret = new InheritableThreadLocal<>();
        secret.set("ada's");

        assertThat(await(executor.submit(secret::get))).isNull();
    }

    /** Repeated, since the interrupted thread races the stop for the tasks that wait. */
    @RepeatedTest(20)
    void theStopInterruptsWhatRunsCancelsWhatWaitsAndLeavesNoThread() throws Exception {
        CompletableFuture<Thread> running = new CompletableFuture<>();
        Future<Boolean> interrupted = resources.single.submit(() -> {
            running.complete(Thread.currentThread());
            assertThatThrownBy(gate::get).isInstanceOf(InterruptedException.class);
            return ManagedExecutors.isCurrentThreadShutdown();
        });
        List<Future<?>> waiting = List.of(
                resources.single.submit(() -> 1),
                resources.single.supplyAsync(() -> 1),
                resources.single.completedFuture(1).thenApplyAsync(one -> one),
                resources.timed.schedule(() -> 1, 1, TimeUnit.DAYS));
        Thread thread = await(running);
        ExecutorService kept = resources.watched;

        program.container.close();

        assertThat(await(interrupted)).isTrue();
        assertThat(thread.isAlive()).isFalse();
        assertThat(waiting).allMatch(Future::isCancelled);
        assertThat(program.warnings)
                .containsExactly("The application stops, and java:app/single cancels 3 tasks that had not begun.");
        assertThatThrownBy(() -> kept.submit(() -> 1)).hasMessageEndingWith("the application is stopping.");
    }
}
