package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import org.jboss.weld.bootstrap.WeldRuntime;
import org.jboss.weld.bootstrap.WeldStartup;
import org.jboss.weld.bootstrap.api.Environments;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/**
 * The steps of Weld's start and stop. {@code WeldBootstrap} has the same, but it first compiles the schemas of beans.xml,
 * which takes longer than Graft needs to read all descriptors.
 */
final class Weld {
    private @Nullable WeldStartup startup = new WeldStartup();
    private volatile @Nullable WeldRuntime runtime;

    void startContainer(String contextId, WeldDeployment deployment) {
        // This environment leaves the application's lifecycle events to Graft, and does not warn of absent EJBs.
        runtime = requireNonNull(startup).startContainer(contextId, Environments.SE, deployment);
    }

    void findTypes() {
        requireNonNull(startup).startInitialization();
    }

    void defineBeans() {
        requireNonNull(startup).deployBeans();
    }

    void validateBeans() {
        requireNonNull(startup).validateBeans();
    }

    void endStart() {
        requireNonNull(startup).endInitialization();
        startup = null;
    }

    /** Null before the start and after the stop. */
    @Nullable
    BeanManagerImpl managerOf(BeanDeploymentArchive archive) {
        WeldRuntime known = runtime;
        return known == null ? null : known.getManager(archive);
    }

    void stop() {
        requireNonNull(runtime).shutdown();
        runtime = null;
    }
}
