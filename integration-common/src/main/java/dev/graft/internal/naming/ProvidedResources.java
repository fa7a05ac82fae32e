package dev.graft.internal.naming;

import java.lang.annotation.Annotation;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** The resources that an addon injects in place of the server. Its methods throw if they should serve and cannot. */
public interface ProvidedResources extends Service {
    /** Whether a member with this annotation is worth asking about. */
    boolean mayServe(Class<? extends Annotation> annotation);

    /** Null for a member that it leaves to the server. */
    @Nullable
    Supplier<Object> forBean(ResourcePoint point);

    /** The same, called before the server reads the component's annotations. */
    @Nullable
    Supplier<Object> forComponent(ResourcePoint point);
}
