package dev.graft.spi;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * An optional part of Graft. Name the class in {@code META-INF/services/dev.graft.spi.Addon}, and put its jar beside
 * Graft's. Each application gets an instance of its own, whose methods are called in the order in which they stand here.
 *
 * <p>A method that throws stops the start. Throw a {@link ProblemException} to choose the words of the failure report.
 */
public interface Addon {
    /** The id of its artifact, such as {@code graft-persistence}. No two add-ons of an application have the same. */
    String name();

    /** The names of the add-ons that are prepared and started before it, and stopped after it. They may be absent. */
    default Set<String> comesAfter() {
        return Set.of();
    }

    /** Its own settings, which are read and checked along with Graft's. */
    default List<Setting> settings() {
        return List.of();
    }

    /** The jars that have no beans and need no search, each named without its version and extension. */
    default List<String> libraryJars() {
        return List.of();
    }

    /** The packages of those jars, each with all below it, for a fat jar in which they have no jars of their own. */
    default List<String> libraryPackages() {
        return List.of();
    }

    /** Whether it takes part in this application. If not, no method below is called. */
    default boolean isEnabled(Settings settings) {
        return true;
    }

    /** The class names of the annotations that make a class a bean, besides those of CDI. */
    default Set<String> beanDefiningAnnotations() {
        return Set.of();
    }

    /** Called when the application's classes have been found, before any bean exists. */
    default void prepare(StartingApplication application) throws Exception {}

    /** Called when the beans are valid, before the start events. Returns what undoes it, which can still use beans. */
    default Runnable start(RunningApplication application) throws Exception {
        return () -> {};
    }

    /**
     * Called just before the start events, to begin the add-on's own work. Under {@code @GraftTest} it is called again
     * for each test. Returns what ends that work, which runs after the stop events.
     */
    default Runnable begin() throws Exception {
        return () -> {};
    }

    /**
     * Called ahead of the stop, where the program has notice of it. Requests are still running. From now on, begin no work
     * by the clock or from a queue. Returns what tells whether the work that has begun is finished.
     */
    default BooleanSupplier drain() {
        return () -> true;
    }
}
