package dev.graft.spi;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The resources that an add-on injects in place of the server. It is asked about the members of beans that have {@code
 * @Resource}, {@code @PersistenceContext} or {@code @PersistenceUnit}, and about the members of servlets, filters and
 * listeners that have any of its annotations. Throw a {@link ProblemException} for a member that it should serve and cannot.
 */
public interface ResourceProvider {
    /** The class names of the annotations that make a member worth asking about. */
    Set<String> annotations();

    /** What gives a bean's member its value. Null leaves it to the next add-on, and in the end to the server. */
    @Nullable
    Supplier<Object> forBean(ResourcePoint point);

    /** The same for a servlet, a filter or a listener. It is called before the server reads their annotations. */
    default @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        return forBean(point);
    }
}
