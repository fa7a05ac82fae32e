package dev.graft.spi;

import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an add-on can see and change of an application while it is {@linkplain Addon#prepare prepared}. Do not keep it
 * afterwards, since it holds the headers of all classes. Graft implements this, and may add methods to it.
 */
public interface StartingApplication {
    /** The application's class loader. */
    ClassLoader loader();

    /** The values of the settings that Graft and the add-ons have declared. */
    Settings settings();

    /**
     * Whether this start only looks for mistakes, as {@code graft:check} does. It ends before {@link Addon#begin}. Check
     * what the application declares, but connect to nothing, and do not fail for what the server or the environment supplies.
     */
    boolean isDryRun();

    /** Adds a portable extension, which is how an add-on adds beans, interceptors and scopes. */
    void addExtension(Extension extension);

    /** Leaves out portable extensions that the application's jars bring, such as one that the add-on replaces. */
    void removeExtensions(Predicate<Extension> unwanted);

    /**
     * Binds an object in JNDI until the application stops, in place of whatever had the name. No other application
     * sees it. A name that does not begin with {@code java:} is below {@code java:comp/env}.
     */
    <T> void bind(String name, Class<T> type, T value);

    /** Binds a name to whatever {@code source} returns at each look-up. */
    <T> void bindEachTime(String name, Class<T> type, Supplier<? extends T> source);

    /** Offers values for members with {@code @Resource} and the like. The first add-on that serves a member has it. */
    void provide(ResourceProvider provider);

    /** Names roles that {@link RunningApplication#currentCaller} is to ask the server about. */
    void declareRoles(Collection<String> roles);

    /** Adds a page to the development console. It costs nothing where there is no console. */
    void show(ConsolePage page);

    /** Reports whether a part works. A check that throws counts as down. It may be asked on any thread. */
    void addHealthCheck(String name, BooleanSupplier isUp);

    /** Reports a figure, such as the length of a queue. It may be asked for on any thread. */
    void addGauge(String name, DoubleSupplier value);

    /** Offers an object to the add-ons that {@linkplain Addon#comesAfter come after} this one. */
    <T> void addService(Class<T> type, T service);

    /** What an earlier add-on has offered under this type, or null. */
    <T> @Nullable T findService(Class<T> type);

    /** Takes what to run after the last bean is gone, or when the start has failed. The latest runs first. */
    void onStop(Runnable step);
}
