package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.WeldCdi;
import dev.graft.internal.weld.boot.BootSteps;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import java.util.HashMap;
import java.util.Map;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;

/** What {@code CDI.current()} returns for one application. */
final class ApplicationCdi extends WeldCdi {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final WeldDeployment deployment;

    private final Map<BeanDeploymentArchive, BeanManager> managers = new HashMap<>();

    ApplicationCdi(WeldDeployment deployment, BootSteps weld) {
        this.deployment = deployment;

        deployment
                .getBeanDeploymentArchives()
                .forEach(archive ->
                        managers.put(archive, BeanManagers.forApplication(requireNonNull(weld.managerOf(archive)))));
    }

    /** The manager of the caller's archive, so that the alternatives which that archive selects apply. */
    @Override
    public BeanManager getBeanManager() {
        return requireNonNull(managers.get(deployment.enablesPerArchive() ? callersArchive() : deployment.main()));
    }

    private BeanDeploymentArchive callersArchive() {
        return STACK.walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                .filter(type ->
                        !CDI.class.isAssignableFrom(type) && !type.getName().startsWith("jakarta.enterprise."))
                .findFirst()
                .map(deployment::archiveOfCaller)
                .orElseGet(deployment::main));
    }
}
