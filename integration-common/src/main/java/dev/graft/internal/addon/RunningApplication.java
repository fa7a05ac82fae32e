package dev.graft.internal.addon;

import dev.graft.internal.application.Application;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.settings.Settings;
import jakarta.enterprise.inject.spi.Extension;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jboss.weld.manager.api.WeldManager;

/**
 * What an {@link Addon} can see of an application whose beans are valid.
 *
 * @param description its name, class loader and folder for data
 * @param settings its settings
 * @param discovered its archives
 * @param managers the manager of each archive, that of its own classes first
 * @param extensions its portable extensions
 * @param components the classes that its host injects, such as servlets, which are all known once it has started
 * @param pages those that its add-ons have for the console
 * @param phases the milliseconds of each phase of the start, in order, which are all known once it has started
 */
public record RunningApplication(
        Application description,
        Settings settings,
        Discovered discovered,
        List<WeldManager> managers,
        List<Extension> extensions,
        Supplier<List<Class<?>>> components,
        List<Page> pages,
        Map<String, Long> phases) {
    public ClassLoader loader() {
        return description.loader();
    }
}
