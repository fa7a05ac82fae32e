package dev.graft.internal.addon;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.naming.Namespace;
import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import jakarta.annotation.Resource;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves each {@code @Resource} that looks up a name which an add-on has bound. Tomcat would look for the member's type
 * with its own class loader, and not find one of the application's.
 */
final class BoundResources implements ResourceProvider {
    private final Map<String, Binding> bindings = new ConcurrentHashMap<>();

    void add(String name, Class<?> type, Supplier<?> source) {
        bindings.put(name, new Binding(type, source));
    }

    boolean isEmpty() {
        return bindings.isEmpty();
    }

    @Override
    public Set<String> annotations() {
        return Set.of(Resource.class.getName());
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        Resource resource = requireNonNull(point.annotation(Resource.class));
        String link = resource.lookup().isEmpty() ? resource.mappedName() : resource.lookup();
        Binding bound = link.isEmpty() ? null : bindings.get(Namespace.absolute(link));
        return bound != null && point.type().isAssignableFrom(bound.type()) ? bound.source()::get : null;
    }

    private record Binding(Class<?> type, Supplier<?> source) {}
}
