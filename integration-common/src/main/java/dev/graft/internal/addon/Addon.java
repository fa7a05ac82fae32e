package dev.graft.internal.addon;

import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * An optional part of Graft, found by {@link java.util.ServiceLoader}. Each application gets an instance of its own.
 * docs/add-ons.md tells how to write one.
 */
public interface Addon {
    /** The id of its artifact, such as {@code graft-persistence}. */
    String name();

    /** The names of the add-ons that are prepared and started before it, and stopped after it. They may be absent. */
    default Set<String> comesAfter() {
        return Set.of();
    }

    /** Its own settings, which are read and checked along with the core's. */
    default List<Setting> settings() {
        return List.of();
    }

    /** Its own jar and the libraries that it builds on, which are not searched for beans. */
    default KnownLibraries libraries() {
        return KnownLibraries.NONE;
    }

    /** Called before anything else that can fail, but for the settings. If it is false, no method below is called. */
    default boolean isEnabled(Settings settings) {
        return true;
    }

    /** The class names of the annotations that make a class a bean, besides those of CDI. */
    default Set<String> beanDefiningAnnotations() {
        return Set.of();
    }

    /** Called after discovery. Returns the names of other add-ons that the application has no use for, which are then left out. */
    default Set<String> findUnused(
            Discovered discovered, Settings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        return Set.of();
    }

    /** Called after discovery, before Weld starts. This is when it makes its {@link Contributions}. */
    default void prepare(StartingApplication application) throws IOException {}

    /** Called when all add-ons have been prepared, before Weld starts. */
    default void allPrepared() {}

    /** Called when the beans are valid, before the start events. Returns what undoes it, which runs while Weld does. */
    default Runnable start(RunningApplication application) {
        return () -> {};
    }

    /**
     * Called just before the start events, to make the instances and begin the work that come with them. Where the container
     * serves tests it is called for each. Returns what ends them, which runs after the stop events.
     */
    default Runnable begin() {
        return () -> {};
    }

    /** Called when the start has failed, at whatever step. */
    default void failed(FailureReport report) {}
}
