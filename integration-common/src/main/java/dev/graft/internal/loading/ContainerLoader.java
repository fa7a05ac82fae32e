package dev.graft.internal.loading;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class loader with no classes of its own, for a container that has no server. JNDI, {@code CDI.current()} and the
 * add-ons tell containers apart by the thread's loader, so with one each, several can run on the same classes.
 */
public final class ContainerLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final Map<String, String> properties;

    /** {@code properties} are those that its test or its program has given the container. */
    public ContainerLoader(ClassLoader classes, Map<String, String> properties) {
        super("graft", classes);
        this.properties = Map.copyOf(properties);
    }

    /** Empty for a loader of another kind. */
    public static Map<String, String> propertiesOf(@Nullable ClassLoader loader) {
        return loader instanceof ContainerLoader own ? own.properties : Map.of();
    }
}
