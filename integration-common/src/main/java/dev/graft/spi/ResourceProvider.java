package dev.graft.spi;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The resources that an add-on injects in place of the server. It is asked about the members of beans that have {@code
 * @Resource}, {@code @PersistenceContext} or {@code @PersistenceUnit}, and about the members of servlets, filters and
 * listeners that have any of its annotations.
 */
public interface ResourceProvider {
    /** The class names of the annotations that make a member worth asking about. */
    Set<String> annotations();

    /**
     * What gives a member its value, each time that it is injected. Null leaves the member to the next add-on, and in
     * the end to the server. Throw a {@link ProblemException} for one that the add-on should serve and cannot.
     */
    @Nullable
    Supplier<Object> sourceFor(ResourcePoint point);
}
