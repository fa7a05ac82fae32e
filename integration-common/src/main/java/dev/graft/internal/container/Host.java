package dev.graft.internal.container;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.WebDescriptors;
import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.naming.ServerNames;
import dev.graft.internal.problem.Problem;
import java.util.List;
import java.util.Optional;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;
import org.jboss.weld.manager.BeanManagerImpl;

/**
 * What runs a container and adds to it: a web application, a test or a program. A start calls these methods in the order
 * they stand in. Whatever they throw fails it with a report.
 */
public interface Host {
    /** Adds nothing. */
    Host NONE = new Host() {};

    /** Where the application runs, for the log. */
    default String description() {
        return "Java " + Runtime.version().feature();
    }

    /** Called before the settings are read. */
    default void begin() {}

    /** Libraries of the host's own, which need no scan. */
    default KnownLibraries libraries() {
        return KnownLibraries.NONE;
    }

    /** May add classes to what discovery has found, and take some out. */
    default Discovered select(Discovered found) {
        return found;
    }

    /** If so, the start leaves out the application's events, and the host calls {@link ApplicationContainer#live}. */
    default boolean hasManyLives() {
        return false;
    }

    /** Called after discovery, when Weld's services and extensions can still be added to. */
    default void prepare(StartInProgress start) throws Exception {}

    /** The way to write to the host's JNDI. By default, whatever JNDI there is belongs to the whole JVM. */
    default ServerNames names() {
        return writer -> false;
    }

    /** Tells the application from another of the same name. */
    default String virtualHost() {
        return "localhost";
    }

    default WebDescriptors descriptors() {
        return WebDescriptors.NONE;
    }

    /** Beans for the archive that has this manager. */
    default List<AbstractBuiltInBean<?>> builtInBeans(BeanManagerImpl manager) {
        return List.of();
    }

    /** Called while extensions can still add beans. */
    default void typesFound(StartInProgress start) {}

    /** Called for the manager of each archive, before the validation. */
    default void beansDefined(BeanManagerImpl manager) {}

    /** Called before Weld forgets the annotated types. */
    default void beansValidated(Engine engine) {}

    /** The classes that the host injects though they need not be beans, as far as it knows them by now. */
    default List<Class<?>> componentClasses() {
        return List.of();
    }

    /** Whether the host itself fills a member, given as {@code Class.field} or {@code Class.method()}. */
    default boolean fills(String member) {
        return false;
    }

    /** Throws if one of those classes cannot be injected. */
    default void validate(Class<?> component) {}

    /** Called when all beans are valid and the contexts are ready. */
    default void connect(StartInProgress start) throws Exception {}

    /** Called with the enabled add-ons, in their order. */
    default void addonsStarted(List<Addon> addons, RunningApplication application) {}

    /** Fires the application's start events, at a moment when the host offers what their observers look for. */
    default void aroundStartEvents(Runnable events) throws Exception {
        events.run();
    }

    /** Ends the work that is running. Called at a stop, while the application's beans are still whole. */
    default void endWork() {}

    /** The host's own explanation of a failure, if it has one. */
    default Optional<Problem> explain(Throwable failure) {
        return Optional.empty();
    }
}
