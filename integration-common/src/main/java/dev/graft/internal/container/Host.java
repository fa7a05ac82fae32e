package dev.graft.internal.container;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.spi.Addon;
import dev.graft.spi.Problem;
import java.util.List;
import java.util.Optional;

/**
 * What runs a container and adds to it: a web application, a test, a program or a bundle. A start calls these methods in
 * the order they stand in. Whatever they throw fails it with a report.
 */
public interface Host {
    /** Adds nothing. */
    Host NONE = new Host() {};

    /** It is asked again after {@link #begin}, by when it may know more. */
    default HostEnvironment environment() {
        return HostEnvironment.ofJvm();
    }

    /** Called before the settings are read. */
    default void begin() {}

    /** May add classes to what discovery has found, and take some out. */
    default DiscoveredArchives select(DiscoveredArchives found) {
        return found;
    }

    /** Called after discovery, when services, extensions, a {@link BootListener} and {@link HostComponents} can be added. */
    default void prepare(StartInProgress start) throws Exception {}

    /** Called when all beans are valid and the contexts are ready. */
    default void connect(StartInProgress start) throws Exception {}

    /** Called with the enabled add-ons, in their order. */
    default void addonsStarted(List<Addon> addons, ApplicationModel application) throws Exception {}

    /** Fires the application's start events, at a moment when the host offers what their observers look for. */
    default void aroundStartEvents(Runnable events) throws Exception {
        events.run();
    }

    /** Ends the work that is running. Called at a stop, while the application's beans are still whole. */
    default void endWork() {}

    /** Called with the report of a start that has failed. */
    default void failed(FailureReport report) {}

    /** The host's own explanation of a failure, if it has one. */
    default Optional<Problem> explain(Throwable failure) {
        return Optional.empty();
    }
}
