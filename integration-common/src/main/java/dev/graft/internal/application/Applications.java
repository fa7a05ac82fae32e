package dev.graft.internal.application;

import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.WeldContainers;
import jakarta.enterprise.inject.spi.BeanManager;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The applications that run on this copy of Graft, and the one answer to "which application is this?". The list is static
 * because {@code CDI.current()}, JNDI's factories and the references in stored sessions have nothing else to go by.
 *
 * <p>A thread's context class loader tells its application. Where that fits several, as with embedded applications that
 * share one loader, it is the latest of those that the thread works for.
 */
public final class Applications {
    private static volatile List<ApplicationServices> running = List.of();

    private Applications() {}

    /** {@code ownsThread} tells whether the calling thread works for this application, where its loader does not. */
    public static synchronized ApplicationServices register(
            Application application, @Nullable String wantedId, BooleanSupplier ownsThread) {
        ApplicationServices services = new ApplicationServices(application, freeId(application, wantedId), ownsThread);
        running = Stream.concat(running.stream(), Stream.of(services)).toList();
        return services;
    }

    /**
     * The id is written into serialized proxies, so it has to be the same at the next start. An application with a Weld of
     * its own gets the one that Weld's JNDI factory expects.
     */
    private static String freeId(Application application, @Nullable String wanted) {
        ClassLoader loader = application.loader();
        boolean ownWeld = WeldContainers.loader() == loader && loader != ClassLoader.getSystemClassLoader();
        String byName = "graft:" + application.name();
        String id = wanted != null ? wanted : ownWeld ? WeldContainers.DEFAULT_ID : byName;
        for (int attempt = 1; WeldContainers.exists(id) || find(id) != null; attempt++) {
            id = ownWeld && attempt == 1 ? byName : byName + "#" + attempt;
        }
        return id;
    }

    public static synchronized void unregister(ApplicationServices services) {
        running = running.stream().filter(each -> each != services).toList();
    }

    public static boolean isRunning(ApplicationServices services) {
        return running.contains(services);
    }

    /** Those that have a service, in the order of their starts. */
    public static List<ApplicationServices> having(Class<?> service) {
        return running.stream().filter(each -> each.find(service) != null).toList();
    }

    /** Throws if it has stopped. */
    public static ApplicationServices withId(@Nullable String containerId) {
        ApplicationServices found = find(containerId);
        if (found == null) {
            throw new IllegalStateException("The application of the container "
                    + Text.quoted(String.valueOf(containerId)) + " is not running.");
        }
        return found;
    }

    public static ApplicationServices of(BeanManager manager) {
        return withId(BeanManagers.containerId(manager));
    }

    private static @Nullable ApplicationServices find(@Nullable String containerId) {
        for (ApplicationServices each : running) {
            if (each.containerId().equals(containerId)) {
                return each;
            }
        }
        return null;
    }

    /**
     * A service of the thread's application, or null if there is no telling. It is for a question that another application
     * could ask too, so the class loader of one is never answered with another.
     */
    public static <T> @Nullable T ofThread(Class<T> service) {
        return lookUp(service, false);
    }

    /**
     * The same for a caller that has come through an object of its application's. Its thread may have any class loader,
     * such as Hibernate's, which delegates without a parent.
     */
    public static <T> @Nullable T ofCaller(Class<T> service) {
        return lookUp(service, true);
    }

    /** The same for a reference that must have its service. {@code what} names the reference in the exception. */
    public static <T> T forReference(Class<T> service, String what) {
        T found = ofCaller(service);
        if (found != null) {
            return found;
        }
        List<ApplicationServices> all = having(service);
        boolean ofOtherContainer = Stream.iterate(
                        Thread.currentThread().getContextClassLoader(), Objects::nonNull, ClassLoader::getParent)
                .anyMatch(ContainerLoader.class::isInstance);
        if (all.size() == 1 && !ofOtherContainer && !(all.get(0).application().loader() instanceof ContainerLoader)) {
            return all.get(0).get(service);
        }
        boolean stopped = all.isEmpty() || ofOtherContainer;
        throw new IllegalStateException(
                Text.plain(what)
                        + (stopped
                                ? " was used after its application had stopped."
                                : " was used on a thread that belongs to none of the running containers. Activate a request context, or wrap the task with dev.graft.CapturedContexts."));
    }

    private static <T> @Nullable T lookUp(Class<T> service, boolean trusted) {
        ClassLoader caller = Thread.currentThread().getContextClassLoader();
        List<ApplicationServices> all = running;
        if (all.size() == 1 && all.get(0).application().loader() == caller) {
            return all.get(0).find(service);
        }
        for (ClassLoader each = caller; each != null; each = each.getParent()) {
            ClassLoader loader = each;
            List<ApplicationServices> matching =
                    where(all, service, other -> other.application().loader() == loader);
            if (!matching.isEmpty() || loader instanceof ContainerLoader) {
                return choose(matching, service);
            }
        }
        // A thread of a shared pool. A loader below Graft's is another application's, though one thread may have
        // started both.
        ClassLoader graft = Applications.class.getClassLoader();
        boolean ofAnother = isAncestor(graft, caller);
        return choose(
                where(
                        all,
                        service,
                        each -> isAncestor(caller, each.application().loader())
                                || (trusted
                                        && (each.application().loader() == graft
                                                || (!ofAnother && each.ownsThisThread())))),
                service);
    }

    private static List<ApplicationServices> where(
            List<ApplicationServices> all, Class<?> service, Predicate<ApplicationServices> condition) {
        return all.stream()
                .filter(each -> each.find(service) != null && condition.test(each))
                .toList();
    }

    private static <T> @Nullable T choose(List<ApplicationServices> candidates, Class<T> service) {
        return candidates.stream()
                .filter(each -> candidates.size() == 1 || each.ownsThisThread())
                .reduce((earlier, later) -> later)
                .map(chosen -> chosen.find(service))
                .orElse(null);
    }

    private static boolean isAncestor(@Nullable ClassLoader candidate, @Nullable ClassLoader of) {
        ClassLoader each = of;
        while (each != null && each != candidate) {
            each = each.getParent();
        }
        return each == candidate;
    }
}
