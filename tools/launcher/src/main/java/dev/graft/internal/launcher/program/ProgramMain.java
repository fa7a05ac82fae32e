package dev.graft.internal.launcher.program;

import dev.graft.internal.launcher.support.ConsoleLog;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.launcher.training.TrainingRun;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Where a packaged application begins. */
public final class ProgramMain {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private ProgramMain() {}

    public static void main(String[] arguments) {
        ConsoleLog.install(false);
        try {
            // With -jar, the class path is that one jar.
            ProgramFolder folder = new ProgramFolder(
                    Path.of(System.getProperty("java.class.path")).toRealPath().resolveSibling(""));
            switch (String.join(" ", arguments)) {
                case "" -> {
                    new ProgramRun(folder).start();
                    return;
                }
                case "--train" -> new ClassDataArchive(folder).create();
                case ClassDataArchive.TRAINING_RUN ->
                    new TrainingRun(
                                    folder.layout(ProgramRun.scanIndexOf(folder, folder.fingerprint())),
                                    folder.classIndex())
                            .run();
                default ->
                    throw new LaunchException(
                            "The only argument is --train. Give settings as environment variables, such as GRAFT_HTTP_PORT=8081, and options of the JVM in JAVA_OPTS.");
            }
            System.exit(0);
        } catch (LaunchException e) {
            LOG.severe(e.getMessage());
        } catch (Exception | Error e) {
            LOG.log(Level.SEVERE, "The application could not start.", e);
        }
        System.exit(1);
    }
}
