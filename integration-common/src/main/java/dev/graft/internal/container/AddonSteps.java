package dev.graft.internal.container;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.Contributions;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.application.Application;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.weld.BeanManagers;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Takes the enabled add-ons through one start. */
final class AddonSteps {
    private final List<Addon> addons;
    private final Application application;
    private final Host host;
    private final StartInProgress start;
    private final Consumer<Runnable> onStop;
    private final Contributions contributions = new Contributions();

    AddonSteps(
            List<Addon> addons, Application application, Host host, StartInProgress start, Consumer<Runnable> onStop) {
        this.addons = addons;
        this.application = application;
        this.host = host;
        this.start = start;
        this.onStop = onStop;
    }

    void prepare(Namespace names) throws IOException {
        Engine engine = start.engine();

        for (Addon addon : addons) {
            addon.prepare(new StartingApplication(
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
        addons.forEach(Addon::allPrepared);
        contributions.installIn(engine.services());
    }

    void start() {
        RunningApplication running = new RunningApplication(
                application,
                start.settings(),
                start.discovered(),
                start.engine().managers(),
                start.engine().extensions(),
                start.engine().components()::componentClasses,
                contributions.pages(),
                start.phases());
        addons.forEach(addon -> onStop.accept(addon.start(running)));
        host.addonsStarted(addons, running);
    }
}
