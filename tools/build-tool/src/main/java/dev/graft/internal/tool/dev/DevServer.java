package dev.graft.internal.tool.dev;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.http.LauncherSettings;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.support.Patience;
import dev.graft.internal.launcher.support.ScratchFolder;
import dev.graft.internal.launcher.support.StopSignals;
import dev.graft.internal.tool.project.ProjectDescription;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Logger;

/** Serves a project until it is stopped. It works in the folder of the project's description. */
public record DevServer(Path description) {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String TOKEN = "graft.dev.token";
    private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

    public void run() throws Exception {
        HttpSettings http = HttpSettings.of(LauncherSettings.ofJvm(), InetAddress.getLoopbackAddress());
        ProjectDescription first = ProjectDescription.read(description);
        switchConsoleOn();
        CountDownLatch stop = new CountDownLatch(1);
        try (ScratchFolder work = ScratchFolder.create();
                EmbeddedServer server = EmbeddedServer.find()) {
            server.start(Files.createDirectories(work.path().resolve("server")), Purpose.DEVELOPMENT);
            LiveApplication application =
                    new LiveApplication(server, work.path().resolve("live"), description.resolveSibling("data"));
            try (Reloader reloader = new Reloader(description, first, application, work.path())) {
                server.listen(http, reloader);
                Runnable end = () -> {
                    // Ctrl-C comes from the terminal, and again from the build. A start that hangs must not hold the
                    // stop up.
                    Duration patience = stop.getCount() > 0 && reloader.isBusy() ? Duration.ofSeconds(2) : LONGEST_STOP;
                    stop.countDown();
                    Patience.await(() -> false, patience);
                    work.close();
                    System.exit(1);
                };
                StopSignals.handle(end);
                // A build that is killed cannot pass that on.
                Optional<?> unused = ProcessHandle.current()
                        .parent()
                        .map(build -> build.onExit().thenRunAsync(end));
                reloader.refresh();
                LOG.info("Serving " + http.addresses(server.port(false), server.port(true))
                        + " until Ctrl-C. Save a file, and reload the page.");
                stop.await();
            }
        }
    }

    private static void switchConsoleOn() {
        if (System.getenv("GRAFT_DEV") == null) {
            System.getProperties().putIfAbsent("graft.dev", "true");
        }
        // The console's address then stays the same from one restart to the next.
        if (System.getenv("GRAFT_DEV_TOKEN") == null) {
            System.getProperties()
                    .putIfAbsent(TOKEN, UUID.randomUUID().toString().replace("-", ""));
        }
    }
}
