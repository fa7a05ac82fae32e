package dev.graft.internal.concurrency;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.concurrency.definition.ResourceKind;
import dev.graft.internal.naming.ComponentResourceProvider;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Resource;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves {@code @Resource}, in beans and in components. */
record ConcurrencyResources(Namespace names, Map<String, Object> references) implements ComponentResourceProvider {
    /** What applications from WildFly and GlassFish call the default ones. */
    private static final Pattern OF_SERVERS =
            Pattern.compile("java:jboss/ee/concurrency/\\w+/default|(java:comp/env/)?concurrent/__default\\w+");

    @Override
    public Set<String> annotations() {
        return Set.of(Resource.class.getName());
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        Resource resource = requireNonNull(point.annotation(Resource.class));
        Object reference = referenceFor(point, resource);
        if (reference == null) {
            return null;
        }
        if (!point.type().isInstance(reference)) {
            throw new ProblemException(
                    point.toString(),
                    "It is a " + point.type().getName() + ", which " + Text.plain(reference.toString()) + " is not.",
                    "Change its type, or the name.");
        }
        if (!resource.name().isEmpty() && !references.containsKey(Namespace.absolute(resource.name()))) {
            names.publish(Namespace.absolute(resource.name()), point.type(), reference);
        }
        return () -> reference;
    }

    /** Null for a member that is for some other resource. */
    private @Nullable Object referenceFor(ResourcePoint point, Resource resource) {
        String link = resource.lookup().isEmpty() ? resource.mappedName() : resource.lookup();
        String name = Namespace.absolute(link.isEmpty() ? point.nameOr(resource.name()) : link);
        ResourceKind kind = ResourceKind.of(resource.type() == Object.class ? point.type() : resource.type());
        if (references.containsKey(name) || kind == null) {
            return references.get(name);
        }
        // web.xml may have linked the name to one of ours.
        Object linked = references.get(ResourceReference.nameOf(names.lookUp(name)));
        if (linked != null) {
            return linked;
        }
        if (link.isEmpty() || OF_SERVERS.matcher(link).matches()) {
            return references.get(kind.defaultName());
        }
        throw new ProblemException(
                point.toString(),
                "Its @Resource needs " + Text.plain(link) + ", and no "
                        + kind.type().getSimpleName() + " has that name.",
                "Define it, or choose among " + Text.plain(String.join(", ", references.keySet())) + ".");
    }

    @Override
    public @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        Supplier<Object> value = sourceFor(point);
        Resource resource = requireNonNull(point.annotation(Resource.class));
        return value == null
                ? null
                : names.publishForComponent(point, resource.name(), resource.mappedName(), value.get());
    }
}
