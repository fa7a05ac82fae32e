package dev.graft.internal.undertow;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.server.Installation;
import dev.graft.internal.web.access.RunAsServlets;
import dev.graft.internal.web.filter.FollowedFilter;
import io.undertow.servlet.api.ClassIntrospecter;
import io.undertow.servlet.api.Deployment;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.FilterInfo;
import io.undertow.servlet.api.InstanceFactory;
import io.undertow.servlet.api.InstanceHandle;
import io.undertow.servlet.api.ListenerInfo;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.util.ConstructorInstanceFactory;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Undertow get its components from Graft. A factory that the embedder has given stays in charge of creation. */
final class UndertowComponents implements ClassIntrospecter {
    private final DeploymentInfo deployment;
    private final ClassIntrospecter original;
    private final Supplier<Installation> installation;

    UndertowComponents(DeploymentInfo deployment, Supplier<Installation> installation) {
        this.deployment = deployment;
        this.original = deployment.getClassIntrospecter();
        this.installation = installation;
    }

    private ComponentInjector components() {
        return installation.get().components();
    }

    void takeOver() {
        deployment.setClassIntrospecter(this);
        for (ServletInfo servlet : deployment.getServlets().values()) {
            if (isPlain(servlet.getInstanceFactory())) {
                servlet.setInstanceFactory(factory(servlet.getServletClass(), servlet.getInstanceFactory()));
            }
        }
        for (FilterInfo filter : deployment.getFilters().values()) {
            if (isPlain(filter.getInstanceFactory())) {
                filter.setInstanceFactory(factory(filter.getFilterClass(), filter.getInstanceFactory()));
            }
        }
        // Undertow copies the descriptions of servlets and filters for each deployment, but not those of listeners.
        deployment
                .getListeners()
                .replaceAll(listener -> new ListenerInfo(
                        listener.getListenerClass(),
                        isPlain(listener.getInstanceFactory())
                                ? factory(listener.getListenerClass(), listener.getInstanceFactory())
                                : listener.getInstanceFactory(),
                        listener.isProgramatic()));
    }

    private static boolean isPlain(InstanceFactory<?> factory) {
        return factory instanceof ConstructorInstanceFactory<?> || factory instanceof PendingFactory<?>;
    }

    /** Whether a servlet from this factory gets its run-as role. */
    static boolean wraps(InstanceFactory<?> factory) {
        return factory instanceof ManagedFactory<?>;
    }

    List<String> listenerClasses() {
        return deployment.getListeners().stream()
                .filter(listener -> listener.getInstanceFactory() instanceof ManagedFactory<?>)
                .map(listener -> listener.getListenerClass().getName())
                .toList();
    }

    /** Injects the components that were given as objects. Called before the application's context listeners. */
    void adoptListeners() {
        deployment.getListeners().forEach(listener -> adopt(listener.getInstanceFactory()));
    }

    void completeRegistrations(Deployment running) {
        adoptListeners();
        for (ServletInfo servlet : deployment.getServlets().values()) {
            Object given = adopt(servlet.getInstanceFactory());
            if (given != null && ComponentInjector.declaredClass(given) != given.getClass()) {
                ServletAnnotations.apply(ComponentInjector.declaredClass(given), servlet);
                running.getServlets().getManagedServlet(servlet.getName()).setupMultipart(running.getServletContext());
            }
        }
        for (FilterInfo filter : deployment.getFilters().values()) {
            InstanceFactory<? extends Filter> own = filter.getInstanceFactory();
            adopt(own);
            if (FollowedFilter.isNeededFor(filter.getFilterClass().getName())) {
                filter.setInstanceFactory(() -> {
                    InstanceHandle<? extends Filter> handle = own.createInstance();
                    return new Handle<Filter>(installation.get().follow(handle.getInstance()), handle::release);
                });
            }
        }
    }

    List<Object> given() {
        return Stream.<InstanceFactory<?>>concat(
                        deployment.getServlets().values().stream().map(ServletInfo::getInstanceFactory),
                        deployment.getFilters().values().stream().map(FilterInfo::getInstanceFactory))
                .flatMap(factory -> Stream.ofNullable(givenTo(factory)))
                .toList();
    }

    private @Nullable Object adopt(InstanceFactory<?> factory) {
        Object given = givenTo(factory);
        if (given != null) {
            components().adopt(given);
        }
        return given;
    }

    private static @Nullable Object givenTo(InstanceFactory<?> factory) {
        try {
            return factory instanceof ImmediateInstanceFactory<?> immediate
                    ? immediate.createInstance().getInstance()
                    : null;
        } catch (InstantiationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public <T> InstanceFactory<T> createInstanceFactory(Class<T> type) throws NoSuchMethodException {
        InstanceFactory<T> otherwise;
        try {
            otherwise = original.createInstanceFactory(type);
        } catch (NoSuchMethodException mayHaveAnInjectConstructor) {
            otherwise = new PendingFactory<>(type);
        }
        return factory(type, otherwise);
    }

    private <T> InstanceFactory<T> factory(Class<? extends T> type, InstanceFactory<? extends T> otherwise) {
        return new ManagedFactory<>(type, otherwise, installation);
    }

    private record ManagedFactory<T>(
            Class<? extends T> type, InstanceFactory<? extends T> otherwise, Supplier<Installation> installation)
            implements InstanceFactory<T> {
        @Override
        @SuppressWarnings("unchecked") // Undertow takes any servlet, whatever class it has asked for.
        public InstanceHandle<T> createInstance() throws InstantiationException {
            InstanceHandle<? extends T> made = create(installation.get().components());
            RunAsServlets runAs = installation.get().runAs();
            T instance = made.getInstance();
            return new Handle<>(
                    runAs.isNeededFor(instance) ? (T) runAs.wrap((Servlet) instance) : instance, made::release);
        }

        private InstanceHandle<? extends T> create(ComponentInjector components) throws InstantiationException {
            if (!components.manages(type)) {
                return otherwise.createInstance();
            }
            T instance = components.create(type);
            return new Handle<>(instance, () -> components.destroy(instance));
        }
    }

    private record Handle<T>(T getInstance, Runnable releaser) implements InstanceHandle<T> {
        @Override
        public void release() {
            releaser.run();
        }
    }
}
