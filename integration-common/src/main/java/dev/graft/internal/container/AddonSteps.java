package dev.graft.internal.container;

import dev.graft.internal.addon.Addons;
import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.addon.Contributions;
import dev.graft.internal.application.Application;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.spi.Addon;
import java.util.function.Consumer;

/** Takes the enabled add-ons through one start. */
final class AddonSteps {
    private final Addons addons;
    private final Application application;
    private final Host host;
    private final StartInProgress start;
    private final Consumer<Runnable> onStop;
    private final Contributions contributions = new Contributions();

    AddonSteps(Addons addons, Application application, Host host, StartInProgress start, Consumer<Runnable> onStop) {
        this.addons = addons;
        this.application = application;
        this.host = host;
        this.start = start;
        this.onStop = onStop;
    }

    void prepare(Namespace names) throws Exception {
        WeldEngine engine = start.engine();

        for (Addon addon : addons.enabled()) {
            addon.prepare(new ApplicationSetup(
                    application,
                    host.environment().virtualHost(),
                    host.environment().descriptors(),
                    start.settings(),
                    start.discovered(),
                    names,
                    contributions,
                    engine.services(),
                    engine.extensionsToStart(),
                    () -> BeanManagers.forApplication(engine.manager()),
                    onStop));
        }
        addons.bundled().forEach(BundledAddon::allPrepared);
        contributions.installIn(engine.services());
    }

    void start() throws Exception {
        ApplicationModel running = new ApplicationModel(
                start.engine().services(),
                start.settings(),
                start.discovered(),
                start.engine().managers(),
                start.engine().extensions(),
                start.engine().components()::componentClasses,
                contributions.pages(),
                start.phases());
        for (Addon addon : addons.enabled()) {
            onStop.accept(Addons.returnedBy(addon, "start", addon.start(running)));
        }
        host.addonsStarted(addons.enabled(), running);
    }
}
