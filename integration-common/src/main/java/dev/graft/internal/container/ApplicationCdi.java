package dev.graft.internal.container;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jboss.weld.AbstractCDI;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;

/** What {@code CDI.current()} returns for one application. */
final class ApplicationCdi extends AbstractCDI<Object> {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final WeldDeployment deployment;
    private final ClassLoader loader;
    private final BooleanSupplier ownsThread;
    private final Map<BeanDeploymentArchive, BeanManagerProxy> managers = new HashMap<>();

    ApplicationCdi(WeldDeployment deployment, Weld weld, ClassLoader loader, BooleanSupplier ownsThread) {
        this.ownsThread = ownsThread;
        this.deployment = deployment;
        this.loader = loader;
        deployment
                .getBeanDeploymentArchives()
                .forEach(archive -> managers.put(archive, new BeanManagerProxy(weld.managerOf(archive))));
    }

    ClassLoader loader() {
        return loader;
    }

    boolean ownsThisThread() {
        return ownsThread.getAsBoolean();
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
