package dev.graft.internal.concurrency;

import static dev.graft.internal.concurrency.Program.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.enterprise.concurrent.Asynchronous;
import jakarta.enterprise.concurrent.ManagedExecutorDefinition;
import jakarta.enterprise.concurrent.Schedule;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.time.Month;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored")
class AsynchronousTest {
    private final Program program = new Program(Mailer.class);
    private final Mailer mailer = program.get(Mailer.class);

    @ApplicationScoped
    @ManagedExecutorDefinition(name = "java:app/mail", maxAsync = 1)
    static class Mailer {
        @Inject
        TransactionManager transactions;

        @Asynchronous(executor = "java:app/mail")
        @Transactional(Transactional.TxType.REQUIRES_NEW)
        CompletableFuture<String> describe() throws SystemException {
            return Asynchronous.Result.complete(Tenant.CURRENT.get() + " " + transactions.getStatus() + " "
                    + Thread.currentThread().getName());
        }

        @Asynchronous(executor = "java:app/mail")
        CompletionStage<String> pass(CompletableFuture<String> later) {
            return later;
        }

        @Asynchronous
        void run(Runnable work) {
            work.run();
        }

        @Asynchronous
        CompletableFuture<String> fail() throws IOException {
            throw new IOException("no server");
        }

        @Asynchronous(
                executor = "java:app/mail",
                runAt = {@Schedule(cron = "0/2 * * * * *"), @Schedule(cron = "1/2 * * * * *")})
        CompletableFuture<List<String>> twice(List<String> runs) {
            runs.add(Tenant.CURRENT.get());
            Tenant.CURRENT.set("changed");
            return runs.size() < 2 ? null : CompletableFuture.completedFuture(runs);
        }

        @Asynchronous(runAt = @Schedule(cron = "* * * * * *"))
        CompletableFuture<String> againAfter(CompletableFuture<String> running, CompletableFuture<String> gate) {
            if (running.complete("running")) {
                gate.join();
                return null;
            }
            return CompletableFuture.completedFuture("ran again");
        }

        @Asynchronous(runAt = @Schedule(months = Month.FEBRUARY, daysOfMonth = 29))
        CompletableFuture<String> rarely() {
            return null;
        }

        @Asynchronous
        String wrongResult() {
            return "";
        }

        @Asynchronous
        @Transactional
        void wrongTransaction() {}

        @Asynchronous(executor = "java:app/none")
        void wrongExecutor() {}

        @Asynchronous(runAt = @Schedule(hours = 24))
        void wrongHour() {}
    }

    @AfterEach
    void stop() {
        program.close();
    }

    @Test
    void aMethodRunsOnItsExecutorInATransactionOfItsOwn() throws Exception {
        Tenant.CURRENT.set("acme");

        assertThat(await(mailer.describe())).isEqualTo("acme " + Status.STATUS_ACTIVE + " graft-mail-1");
    }

    @Test
    void aFutureThatIsReturnedUnfinishedCompletesTheCallersLater() throws Exception {
        CompletableFuture<String> later = new CompletableFuture<>();
        CompletableFuture<String> outcome = mailer.pass(later).toCompletableFuture();
        await(mailer.describe());

        assertThat(outcome).isNotDone();
        later.complete("sent");
        assertThat(await(outcome)).isEqualTo("sent");
    }

    @Test
    void aFailureGoesToTheFutureOrElseToTheLog() throws Exception {
        program.warnings.clear();
        assertThatThrownBy(() -> await(mailer.fail())).cause().isInstanceOf(IOException.class);
        CompletableFuture<String> ran = new CompletableFuture<>();
        mailer.run(() -> ran.complete("ran"));
        assertThat(await(ran)).isEqualTo("ran");
        assertThat(program.warnings).isEmpty();

        mailer.run(() -> {
            throw new IllegalStateException();
        });
        assertThat(program.nextWarning()).contains("Mailer.run", "has failed");
    }

    @Test
    void aScheduledMethodRunsUntilItHasAResultThoughTheExecutorIsBusy() throws Exception {
        CompletableFuture<String> gate = new CompletableFuture<>();
        InitialContext.<ExecutorService>doLookup("java:app/mail").submit(() -> gate.get());
        Tenant.CURRENT.set("acme");

        assertThat(await(mailer.twice(new CopyOnWriteArrayList<>()))).containsExactly("acme", "acme");
    }

    @Test
    void aScheduledMethodGoesOnThoughTheQueueFillsDuringARun() throws Exception {
        CompletableFuture<String> running = new CompletableFuture<>();
        CompletableFuture<String> gate = new CompletableFuture<>();
        CompletableFuture<String> outcome = mailer.againAfter(running, gate);
        await(running);
        assertThatThrownBy(() -> Stream.generate(mailer::rarely).limit(10).forEach(each -> {}))
                .isInstanceOf(RejectedExecutionException.class);
        gate.complete("");

        assertThat(await(outcome)).isEqualTo("ran again");
    }

    @Test
    void cancellingTheFutureEndsTheScheduleAndSoDoesTheStop() {
        // The queue holds three.
        Stream.generate(mailer::rarely).limit(10).forEach(each -> each.cancel(false));
        CompletableFuture<String> waiting = mailer.rarely();

        program.container.close();
        assertThat(waiting).isCancelled();
    }

    @Test
    void aFaultyMethodIsNamedAtTheStartAndItsCallThrows() {
        assertThat(program.warnings).hasSize(4).allMatch(line -> line.contains("Mailer.wrong"));
        assertThatThrownBy(mailer::wrongResult)
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("CompletableFuture");
        assertThatThrownBy(mailer::wrongTransaction)
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("REQUIRES_NEW");
        assertThatThrownBy(mailer::wrongExecutor)
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("java:app/none");
        assertThatThrownBy(mailer::wrongHour)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("hours");
    }
}
