package dev.graft.internal.naming;

import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A provider that itself publishes the names which the server looks up for a servlet, a filter or a listener. */
public interface ComponentResourceProvider extends ResourceProvider {
    /** In place of {@link #sourceFor}. It is called before the server reads the component's annotations. */
    @Nullable
    Supplier<Object> forComponent(ResourcePoint point);
}
