package dev.graft.tool;

import dev.graft.internal.launcher.support.ConsoleLog;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.tool.dev.DevServer;
import dev.graft.internal.tool.war.ProgramWriter;
import dev.graft.internal.tool.war.WarCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Checks, serves and packages a web application. Run it in a JVM of its own, whose class path has {@code graft-build-tool}
 * and either {@code graft-launcher-tomcat} or {@code graft-launcher-jetty}, with their dependencies.
 *
 * <pre>
 * check WAR
 * package WAR FOLDER [--no-archive] [--own-loader]
 * dev DESCRIPTION
 * </pre>
 *
 * <p>It ends with the status 0 on success, 1 on a failure, and 2 for arguments that it does not take.
 */
public final class GraftTool {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String NO_ARCHIVE = "--no-archive";
    private static final String OWN_LOADER = "--own-loader";

    private GraftTool() {}

    /** Runs one command, and ends the JVM. */
    public static void main(String[] arguments) {
        ConsoleLog.install(true);
        int status = 1;
        try {
            status = run(List.of(arguments));
        } catch (LaunchException e) {
            LOG.severe(e.getMessage());
        } catch (Exception | Error e) {
            LOG.log(Level.SEVERE, "Graft's build tool has failed.", e);
        }
        System.exit(status);
    }

    private static int run(List<String> arguments) throws Exception {
        List<String> words = new ArrayList<>(arguments);
        String command = words.isEmpty() ? "" : words.remove(0);
        boolean archive = !(command.equals("package") && words.remove(NO_ARCHIVE));
        boolean ownLoader = command.equals("package") && words.remove(OWN_LOADER);
        List<Path> paths = words.stream()
                .map(word -> Path.of(word).toAbsolutePath().normalize())
                .toList();
        switch (words.stream().anyMatch(word -> word.startsWith("--")) ? "" : command + paths.size()) {
            case "check1" -> new WarCheck(paths.get(0)).run();
            case "package2" -> new ProgramWriter(paths.get(0), paths.get(1), archive, ownLoader).write();
            case "dev1" -> new DevServer(paths.get(0)).run();
            default -> {
                System.err.println("Give one of these commands:\n  check WAR\n  package WAR FOLDER [" + NO_ARCHIVE
                        + "] [" + OWN_LOADER + "]\n  dev DESCRIPTION");
                return 2;
            }
        }
        return 0;
    }
}
