package dev.graft.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.component.ComponentClasses;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.weld.InjectionTargets;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** The servlets, filters, listeners, tags and endpoints of a web application, as its start gets to know them. */
final class WebComponents {
    private final ClassLoader loader;
    private final ServerInjection server;
    private final Supplier<Stream<String>> registered;
    private final List<String> tagHandlers;
    private final Map<Class<?>, AnnotatedType<?>> types = new HashMap<>();
    private @Nullable ComponentInjector components;

    /** {@code registered} names the classes of the servlets, filters and listeners that the server knows by then. */
    WebComponents(
            Supplier<Stream<String>> registered,
            ClassLoader loader,
            ServerInjection server,
            DiscoveredArchives discovered) {
        this.registered = registered;
        this.loader = loader;
        this.server = server;
        this.tagHandlers = TagHandlers.in(discovered, loader);
    }

    /** Lets extensions hear of the injection points of components while they can still add beans for them. */
    void announce(WeldManager manager, DiscoveredArchives discovered) {
        ComponentInjector made = new ComponentInjector(manager, server, types);
        components = made;
        classes().forEach(made::announce);
        WebSocketEndpoints.in(discovered, loader).forEach(made::announcePoints);
    }

    /** Keeps what extensions have made of component classes, which Weld forgets at the end of its start. */
    void rememberTypes(WeldEngine engine) {

        engine.beans()
                .map(Bean::getBeanClass)
                .filter(ComponentClasses::isComponent)
                .forEach(type ->
                        types.compute(type, (key, none) -> InjectionTargets.asProcessed(type, engine.manager())));
    }

    /** Only once they have been announced. */
    ComponentInjector injector() {
        return requireNonNull(components);
    }

    /** Those that have been registered by now, but for listeners that are given as objects. */
    List<Class<?>> classes() {
        return Stream.concat(registered.get(), tagHandlers.stream())
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .<Class<?>>flatMap(name -> Stream.ofNullable(Classes.find(name, loader)))
                .toList();
    }
}
