package dev.graft.internal.container;

import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.settings.ApplicationSettings;
import java.util.Map;

/**
 * What a {@link Host} can see of a start. It should not keep this, which holds the headers of all classes.
 *
 * @param settings the application's settings
 * @param discovered its archives
 * @param engine its Weld
 * @param phases the milliseconds of each phase, in order, which are all known once it has started
 */
public record StartInProgress(
        ApplicationSettings settings, DiscoveredArchives discovered, WeldEngine engine, Map<String, Long> phases) {}
