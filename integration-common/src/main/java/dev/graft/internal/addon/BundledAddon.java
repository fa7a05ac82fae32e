package dev.graft.internal.addon;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.spi.Addon;
import java.io.IOException;
import java.util.Set;

/** The further steps of an add-on that is released together with the core. */
public interface BundledAddon extends Addon {
    /** Called after discovery. Returns the names of other add-ons that the application has no use for, which are then left out. */
    default Set<String> findUnused(
            DiscoveredArchives discovered, ApplicationSettings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        return Set.of();
    }

    /** Called when all add-ons have been prepared, before Weld starts. */
    default void allPrepared() {}

    /** Called once, when the server or other host has started the application too. Nothing can fail the start any more. */
    default void hostStarted() {}

    /** Called when the start has failed, at whatever step. */
    default void failed(FailureReport report) {}
}
