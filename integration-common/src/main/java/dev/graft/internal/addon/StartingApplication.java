package dev.graft.internal.addon;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.settings.Settings;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.spi.Metadata;

/**
 * What an {@link Addon} can see and change of an application before Weld starts. It should not keep this, which holds
 * the headers of all classes.
 *
 * @param description its name, class loader and folder for data
 * @param virtualHost tells it from an application of the same name on the same server
 * @param descriptors its web.xml and fragments, if it has any
 * @param settings its settings
 * @param discovered its archives
 * @param names its JNDI names, to add to
 * @param contributions takes what several add-ons may give
 * @param services Weld's services, to add one that no other add-on has
 * @param extensions its portable extensions, to add to or take from
 * @param manager the manager of its own classes, once Weld has started
 * @param onStop takes what to run after Weld has stopped or has failed to start, the latest first
 */
public record StartingApplication(
        Application description,
        String virtualHost,
        WebDescriptors descriptors,
        Settings settings,
        Discovered discovered,
        Namespace names,
        Contributions contributions,
        ApplicationServices services,
        List<Metadata<Extension>> extensions,
        Supplier<BeanManager> manager,
        Consumer<Runnable> onStop) {
    public ClassLoader loader() {
        return description.loader();
    }
}
