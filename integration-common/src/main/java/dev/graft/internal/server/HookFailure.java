package dev.graft.internal.server;

import dev.graft.internal.problem.Causes;
import dev.graft.spi.Problem;
import java.util.Arrays;
import java.util.Optional;

/** Recognizes that a server lacks what its adapter relies on. */
public final class HookFailure {
    private HookFailure() {}

    /** Empty unless the failure began in an adapter. {@code server} has its name and version. */
    public static Optional<Problem> behind(Throwable failure, String server) {
        Throwable root = Causes.rootOf(failure);
        return Arrays.stream(root.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !name.matches("(java|jdk|sun)\\..*|.*ClassLoader.*"))
                .findFirst()
                .filter(name -> name.matches("dev\\.graft\\.internal\\.(tomcat|jetty|undertow)\\..*"))
                .map(adapter -> new Problem(
                        server,
                        "Graft cannot hook into this server: " + root,
                        "Use a stock release of Tomcat 10.1 or 11, Jetty 12.0 or 12.1, or Undertow 2.3. If this is one,"
                                + " use a newer Graft or an older release of the server, and report it."));
    }
}
