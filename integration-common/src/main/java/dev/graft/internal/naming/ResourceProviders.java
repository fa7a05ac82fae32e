package dev.graft.internal.naming;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import jakarta.annotation.Resource;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** The {@link ResourceProvider} of all add-ons. The first that serves a member has it. */
public final class ResourceProviders implements Service {
    private final List<ResourceProvider> providers;
    private final Set<String> annotations;
    private final Supplier<Namespace> names;

    public ResourceProviders(List<ResourceProvider> providers, Supplier<Namespace> names) {
        this.names = names;
        this.providers = List.copyOf(providers);
        this.annotations = providers.stream()
                .flatMap(provider -> provider.annotations().stream())
                .collect(toUnmodifiableSet());
    }

    /** Whether any add-on looks after members with the annotation of this class name. */
    public boolean mayServe(String annotation) {
        return annotations.contains(annotation);
    }

    /** Null for a member that all leave to the server. */
    public @Nullable Supplier<Object> forBean(ResourcePoint point) {
        return first(point, ResourceProvider::sourceFor);
    }

    /** The same, to be called before the server reads the component's annotations. */
    public @Nullable Supplier<Object> forComponent(ResourcePoint point) {
        Supplier<Object> provided = first(point, this::forComponent);
        return provided != null ? provided : byLookupName(point);
    }

    /** Jetty passes over the {@code lookup} of a {@code @Resource}. Null if the server has the member's own name, or if that leads nowhere. */
    private @Nullable Supplier<Object> byLookupName(ResourcePoint point) {
        Resource resource = point.annotation(Resource.class);
        if (resource == null || resource.lookup().isEmpty()) {
            return null;
        }
        Namespace jndi = names.get();
        String own = Namespace.belowEnv(point.nameOr(resource.name()));
        if (jndi.lookUp(own) != null || jndi.lookUp(resource.lookup()) == null) {
            return null;
        }
        Supplier<Object> source = () -> Objects.requireNonNull(jndi.lookUp(resource.lookup()), resource.lookup());
        jndi.publishIfFree(own, point.type(), source);
        return source;
    }

    private @Nullable Supplier<Object> forComponent(ResourceProvider provider, ResourcePoint point) {
        if (provider instanceof ComponentResourceProvider publishing) {
            return publishing.forComponent(point);
        }
        Supplier<Object> source = provider.sourceFor(point);
        Resource resource = point.annotation(Resource.class);
        if (source == null || resource == null) {
            return source;
        }
        Supplier<Object> publishAgain =
                names.get().publishForComponent(point, resource.name(), resource.mappedName(), source.get());
        return () -> {
            Object unused = publishAgain.get();
            return source.get();
        };
    }

    private @Nullable Supplier<Object> first(
            ResourcePoint point, BiFunction<ResourceProvider, ResourcePoint, @Nullable Supplier<Object>> question) {
        for (ResourceProvider provider : providers) {
            Supplier<Object> value =
                    ResourcePoints.hasAnyOf(point, provider.annotations()) ? question.apply(provider, point) : null;
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    @Override
    public void cleanup() {}
}
