package dev.graft.internal.container;

import dev.graft.internal.weld.BuiltInBeans;
import jakarta.enterprise.inject.spi.Bean;
import java.util.List;
import org.jboss.weld.manager.api.WeldManager;

/** Takes part in Weld's start, for a host that has this among the application's services. The calls come in this order. */
public interface BootListener {
    BootListener NONE = new BootListener() {};

    /** Beans from {@link BuiltInBeans}, for the archive that has this manager. */
    default List<Bean<?>> builtInBeans(WeldManager manager) {
        return List.of();
    }

    /** Called while extensions can still add beans. */
    default void typesFound(StartInProgress start) {}

    /** Called for the manager of each archive, before the validation. */
    default void beansDefined(WeldManager manager) {}

    /** Called before Weld forgets the annotated types. */
    default void beansValidated(WeldEngine engine) {}
}
