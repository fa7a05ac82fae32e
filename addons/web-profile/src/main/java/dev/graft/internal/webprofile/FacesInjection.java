package dev.graft.internal.webprofile;

import com.sun.faces.spi.DiscoverableInjectionProvider;
import com.sun.faces.spi.InjectionProviderException;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.JavaTypes;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.InjectionTarget;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jboss.weld.manager.api.WeldManager;

/** Injects what Mojarra constructs from faces-config.xml, such as a phase listener or a factory. By itself it calls only their callbacks. */
public final class FacesInjection extends DiscoverableInjectionProvider {
    private final Map<Object, Injected> injected = Collections.synchronizedMap(new IdentityHashMap<>());

    @Override
    public void inject(Object artifact) throws InjectionProviderException {
        try {
            Injected made = injected(artifact);
            made.target().inject(artifact, made.creation());
        } catch (RuntimeException e) {
            throw new InjectionProviderException(e);
        }
    }

    @Override
    public void invokePostConstruct(Object artifact) throws InjectionProviderException {
        try {
            injected(artifact).target().postConstruct(artifact);
        } catch (RuntimeException e) {
            throw new InjectionProviderException(e);
        }
    }

    @Override
    public void invokePreDestroy(Object artifact) {
        Injected made = injected.remove(artifact);
        if (made != null) {
            Callbacks.runAndLog(
                    "Destroying " + artifact.getClass().getName(),
                    () -> made.target().preDestroy(artifact));
            made.creation().release();
        }
    }

    private Injected injected(Object artifact) {
        Injected known = injected.get(artifact);
        if (known == null) {
            Class<Object> type = JavaTypes.cast(artifact.getClass());
            WeldManager manager = BeanManagers.ofClass(type, CDI.current().getBeanManager());
            known = new Injected(
                    manager.createInjectionTargetBuilder(manager.createAnnotatedType(type))
                            .setInterceptionEnabled(false)
                            .setDecorationEnabled(false)
                            .build(),
                    manager.createCreationalContext(null));
            injected.put(artifact, known);
        }
        return known;
    }

    private record Injected(InjectionTarget<Object> target, CreationalContext<Object> creation) {}
}
