package dev.graft.internal.naming;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The resources that an add-on injects in place of the server. Its methods throw if they should serve and cannot. */
public interface ProvidedResources {
    /** The class names of the annotations that make a member worth asking about. */
    Set<String> annotations();

    /** Null for a member that it leaves to the next add-on, and in the end to the server. */
    @Nullable
    Supplier<Object> forBean(ResourcePoint point);

    /** The same, called before the server reads the component's annotations. */
    default @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        return forBean(point);
    }
}
