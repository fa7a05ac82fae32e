package dev.graft.internal.launcher.server;

import dev.graft.internal.launcher.support.ConsoleLog;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.LaunchException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.logging.Level;

/** Starts an application as far as it goes without running its code, on a server that has no port. */
public final class DryRunStart {
    private static final String LINK = "dev/graft/internal/boot/LauncherLink.class";

    private DryRunStart() {}

    /**
     * {@code scratch} takes all that the start writes. {@code setUp} may ask for more.
     *
     * @throws LaunchException if the application would not start, whose report is in the log by then
     */
    public static StartExchange of(WebAppLayout application, Path scratch, Consumer<StartExchange> setUp)
            throws Exception {
        requireGraft(application);
        StartExchange exchange = new StartExchange(application, scratch);
        exchange.askForDryRun();
        setUp.accept(exchange);
        // A dry run ends as a failure does. What the server says to that would bury the report.
        try (ConsoleLog.Scope quiet = ConsoleLog.muteWhile(
                        () -> exchange.hasPassedDryRun() || exchange.hasSelfContainedReport(), Level.WARNING);
                EmbeddedServer server = EmbeddedServer.find()) {
            server.start(Files.createDirectories(scratch), Purpose.DRY_RUN);
            server.deploy(application, exchange);
        }
        String report = exchange.report();
        if (report != null) {
            throw new LaunchException("The application would not start.");
        }
        if (!exchange.hasPassedDryRun()) {
            throw new LaunchException(
                    "The server did not get as far as Graft. Mend what it has logged above. If that is nothing, an <absolute-ordering> in web.xml leaves Graft out: add <others/> to it.");
        }
        return exchange;
    }

    /** An older Graft would start the application in earnest. */
    public static void requireGraft(WebAppLayout application) throws IOException {
        for (Path jar : application.libraries()) {
            if (Jars.has(jar, LINK)) {
                return;
            }
        }
        throw new LaunchException(
                "The application has no Graft of this version. Give it the dependency dev.graft:graft-servlet or dev.graft:graft-web-profile, in the version of the plugin, and not with the scope provided.");
    }
}
