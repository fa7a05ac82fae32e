package dev.graft.internal.addon;

import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.settings.Settings;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.spi.Metadata;

/**
 * What an {@link Addon} can see and change of an application before Weld starts.
 *
 * @param name its context path, fit for a log
 * @param context its servlet context
 * @param loader its class loader
 * @param server its server
 * @param settings its settings
 * @param discovered its archives
 * @param services Weld's services, to add to
 * @param extensions its portable extensions, to add to or take from
 * @param manager the manager of its own classes, once Weld has started
 * @param onStop takes what to run after Weld has stopped or has failed to start, the latest first
 */
public record StartingApplication(
        String name,
        ServletContext context,
        ClassLoader loader,
        ServerAdapter server,
        Settings settings,
        Discovered discovered,
        ServiceRegistry services,
        List<Metadata<Extension>> extensions,
        Supplier<BeanManager> manager,
        Consumer<Runnable> onStop) {}
