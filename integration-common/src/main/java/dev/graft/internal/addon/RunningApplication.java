package dev.graft.internal.addon;

import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.web.request.Requests;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * What an {@link Addon} can see of an application whose beans are valid.
 *
 * @param context its servlet context
 * @param loader its class loader
 * @param origin the scheme, host and port of its server, or the empty string if the server does not tell
 * @param settings its settings
 * @param discovered its archives
 * @param managers the manager of each archive, that of its own classes first
 * @param extensions its portable extensions
 * @param components the classes of its servlets, filters and listeners, which are all known once it has started
 * @param requests its requests
 * @param phases the milliseconds of each phase of the start, in order, which are all known once it has started
 */
public record RunningApplication(
        ServletContext context,
        ClassLoader loader,
        String origin,
        Settings settings,
        Discovered discovered,
        List<BeanManagerImpl> managers,
        List<Extension> extensions,
        Supplier<List<Class<?>>> components,
        Requests requests,
        Map<String, Long> phases) {}
