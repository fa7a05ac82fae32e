package dev.graft.internal.weld.boot;

import static java.util.Objects.requireNonNull;

import org.jboss.weld.bootstrap.WeldRuntime;
import org.jboss.weld.bootstrap.WeldStartup;
import org.jboss.weld.bootstrap.api.Environments;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;
import org.jboss.weld.bootstrap.spi.Deployment;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/**
 * The steps of Weld's start and stop. {@code WeldBootstrap} has the same, but it first compiles the schemas of beans.xml,
 * which takes longer than Graft needs to read all descriptors.
 */
public final class BootSteps {
    private @Nullable WeldStartup startup = new WeldStartup();
    private volatile @Nullable WeldRuntime runtime;

    public void startContainer(String contextId, Deployment deployment) {
        // This environment leaves the application's lifecycle events to Graft, and does not warn of absent EJBs.
        runtime = requireNonNull(startup).startContainer(contextId, Environments.SE, deployment);
    }

    public void findTypes() {
        requireNonNull(startup).startInitialization();
    }

    public void defineBeans() {
        requireNonNull(startup).deployBeans();
    }

    public void validateBeans() {
        requireNonNull(startup).validateBeans();
    }

    public void endStart() {
        requireNonNull(startup).endInitialization();
        startup = null;
    }

    /** Null before the start and after the stop. */
    public @Nullable WeldManager managerOf(BeanDeploymentArchive archive) {
        WeldRuntime known = runtime;
        return known == null ? null : known.getManager(archive);
    }

    public void stop() {
        requireNonNull(runtime).shutdown();
        runtime = null;
    }
}
