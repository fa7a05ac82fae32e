package dev.graft.internal.launcher.program;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.http.LauncherSettings;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.launcher.support.Patience;
import dev.graft.internal.launcher.support.ScratchFolder;
import dev.graft.internal.launcher.support.StopSignals;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** One run of a packaged application, from its start to its stop. */
final class ProgramRun {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** How long the application's own stop may take, once its work has ended. */
    private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

    private final ProgramFolder folder;
    private final ProgramGate gate = new ProgramGate();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final CountDownLatch stopped = new CountDownLatch(1);

    ProgramRun(ProgramFolder folder) {
        this.folder = folder;
    }

    /** Returns when the application serves. The JVM then lives until it is stopped. */
    void start() throws Exception {
        FutureTask<String> fingerprint = new FutureTask<>(folder::fingerprint);
        new Thread(fingerprint, "launcher-checksums").start();
        HttpSettings http = HttpSettings.of(LauncherSettings.ofJvm(), null);
        ScratchFolder work = ScratchFolder.create();
        EmbeddedServer server = EmbeddedServer.find();
        try {
            server.start(work.path(), Purpose.PRODUCTION);
            // Before the fingerprint is asked for, since it tells what a missing jar means.
            WebAppLayout unindexed = folder.layout(new ScanIndex());
            if (new ClassDataArchive(folder).isInUseForOtherJars(fingerprint.get())) {
                server.close();
                work.close();
                System.exit(new ClassDataArchive(folder).runWithout());
            }
            server.listen(http, gate);
            WebAppLayout application = unindexed.with(scanIndexOf(folder, fingerprint.get()));
            StartExchange exchange = new StartExchange(application, folder.data());
            exchange.useIndex(folder.classIndex());
            stopOnSignal(() -> {
                stop(server, exchange, http.stopTimeout());
                work.close();
            });
            if (!server.deploy(application, exchange)) {
                throw new LaunchException("The application could not start. The reason is in the log, above this.");
            }
        } catch (Exception | Error e) {
            stopping.set(true);
            gate.close();
            server.close();
            work.close();
            stopped.countDown();
            throw e;
        }
        gate.open();
        LOG.info("Serving " + http.addresses(server.port(false), server.port(true)));
        // The server's threads are daemons.
        new Thread(this::awaitStop, "launcher").start();
    }

    static ScanIndex scanIndexOf(ProgramFolder folder, String fingerprint) {
        ScanIndex index = ScanIndex.read(folder.scanIndex(), folder.root(), fingerprint);
        if (index == null) {
            LOG.info(
                    "The index was not made for these jars, so the server scans them. Package the application again for a quicker start.");
        }
        return index != null ? index : new ScanIndex();
    }

    private void stopOnSignal(Runnable stop) {
        Runnable once = () -> {
            if (stopping.compareAndSet(false, true)) {
                try {
                    stop.run();
                } finally {
                    stopped.countDown();
                }
            }
            awaitStop();
        };
        // For an application that calls System.exit.
        Runtime.getRuntime().addShutdownHook(new Thread(once, "launcher-stop"));
        StopSignals.handle(() -> {
            once.run();
            System.exit(0);
        });
    }

    private void stop(EmbeddedServer server, StartExchange exchange, Duration timeout) {

        haltAfter(timeout.plus(LONGEST_STOP));
        long end = System.nanoTime() + timeout.toNanos();
        try {
            if (!Patience.await(gate::hasOpened, timeout)) {
                LOG.warning("The application is still starting, so the program ends without stopping it.");
                Runtime.getRuntime().halt(1);
            }
            gate.close();
            server.stopAccepting();
            BooleanSupplier drained = exchange.drain();
            LOG.info("Stopping. Running work has " + timeout.toSeconds() + " s to finish.");
            if (!Patience.await(
                    () -> gate.isEmpty() && !server.hasSuspendedRequests() && drained.getAsBoolean(),
                    Duration.ofNanos(end - System.nanoTime()))) {
                LOG.warning(
                        "Some work has not finished in time, and is interrupted. To wait longer, raise graft.http.stopTimeoutSeconds.");
                server.interruptRequests();
            }
        } catch (Exception e) {
            LOG.log(Level.WARNING, "Cannot wait for the running work", e);
        }
        server.close();
        LOG.info("Stopped.");
    }

    private static void haltAfter(Duration limit) {
        Thread watchdog = new Thread(
                () -> {
                    Patience.await(() -> false, limit);
                    LOG.severe("The application has not stopped within " + limit.toSeconds()
                            + " s, so the program ends without it.");
                    Runtime.getRuntime().halt(1);
                },
                "launcher-watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
    }

    private void awaitStop() {
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
