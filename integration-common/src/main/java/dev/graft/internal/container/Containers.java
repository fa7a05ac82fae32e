package dev.graft.internal.container;

import dev.graft.internal.application.Application;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.CDIProvider;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.Container;
import org.jboss.weld.bootstrap.api.helpers.RegistrySingletonProvider;
import org.jspecify.annotations.Nullable;

/** The running containers of this copy of Graft, and the provider that picks the caller's for {@code CDI.current()}. */
public final class Containers implements CDIProvider {
    private static final Set<String> IDS = ConcurrentHashMap.newKeySet();
    private static final Map<String, ApplicationCdi> BY_ID = Collections.synchronizedMap(new LinkedHashMap<>());
    private static volatile List<ApplicationCdi> running = List.of();

    /**
     * Chooses Weld's id for a container. It is written into serialized proxies, so it has to be the same at the next
     * start. An application with a Weld of its own gets the id that Weld's JNDI factory expects.
     */
    static String reserve(Application application, @Nullable String wanted) {
        ClassLoader loader = application.loader();
        boolean ownWeld = Container.class.getClassLoader() == loader && loader != ClassLoader.getSystemClassLoader();
        String byName = "graft:" + application.name();
        String id = wanted != null ? wanted : ownWeld ? RegistrySingletonProvider.STATIC_INSTANCE : byName;
        for (int attempt = 1; Container.isSet(id) || !IDS.add(id); attempt++) {
            id = ownWeld && attempt == 1 ? byName : byName + "#" + attempt;
        }
        return id;
    }

    static synchronized void publish(String id, ApplicationCdi cdi) {
        BY_ID.put(id, cdi);
        running = List.copyOf(BY_ID.values());
    }

    static synchronized void withdraw(String id) {
        BY_ID.remove(id);
        running = List.copyOf(BY_ID.values());
    }

    static void release(String id) {
        withdraw(id);
        IDS.remove(id);
    }

    @Override
    public CDI<Object> getCDI() {
        List<ApplicationCdi> all = running;
        ClassLoader caller = Thread.currentThread().getContextClassLoader();
        if (all.size() == 1 && all.get(0).loader() == caller) {
            return all.get(0);
        }
        for (ClassLoader each = caller; each != null; each = each.getParent()) {
            ClassLoader loader = each;
            List<ApplicationCdi> matching =
                    all.stream().filter(cdi -> cdi.loader() == loader).toList();
            if (!matching.isEmpty()) {
                return choose(matching);
            }
        }
        // A thread of a shared pool. But never answer the class loader of one application with another application.
        return choose(
                all.stream().filter(cdi -> isAncestor(caller, cdi.loader())).toList());
    }

    /** Embedded applications can share a class loader. */
    private static ApplicationCdi choose(List<ApplicationCdi> candidates) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        return candidates.stream()
                .filter(ApplicationCdi::ownsThisThread)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IllegalStateException("The thread \""
                        + Thread.currentThread().getName()
                        + "\" belongs to no running application. Wrap its task with dev.graft.CapturedContexts, or"
                        + " give it the application's context class loader."));
    }

    private static boolean isAncestor(@Nullable ClassLoader candidate, ClassLoader of) {
        ClassLoader each = of;
        while (each != null && each != candidate) {
            each = each.getParent();
        }
        return each == candidate;
    }
}
