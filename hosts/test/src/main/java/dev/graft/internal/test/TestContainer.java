package dev.graft.internal.test;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.Application;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.ApplicationLifetime;
import dev.graft.internal.container.StartFailure;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.state.ScopeEvents;
import dev.graft.internal.state.StateScope;
import dev.graft.internal.weld.boot.ScopeContexts;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** A container that serves one test at a time. */
final class TestContainer {
    private final Setup setup;
    private final ClassLoader loader;
    private final TestHost host;
    private final ApplicationContainer container;
    private final Map<StateScope, ScopeEvents> events = new EnumMap<>(StateScope.class);
    private final Map<Class<?>, TestInjection> injections = new HashMap<>();
    private volatile @Nullable RunningTest running;

    /** Throws {@link StartFailure}. */
    TestContainer(Setup setup) {
        this.setup = setup;
        Map<String, String> settings = setup.settings();
        this.loader = new ContainerLoader(setup.loader(), settings);
        this.host = new TestHost(setup, loader, this::running);
        this.container = new ApplicationContainer(
                new Application("/test", loader, WebFolder.besideBuild(setup.build()), settings, setup.build()), host);
        container.start();
        container.completeStart();
        Arrays.stream(StateScope.values())
                .forEach(scope -> events.put(scope, ScopeEvents.of(manager(), scope, Object.class)));
    }

    private RunningTest running() {
        RunningTest test = running;
        if (test == null) {
            throw new IllegalStateException(
                    "This belongs to a test, and none is running. Use it from a test, a @BeforeEach or an @AfterEach method.");
        }
        return test;
    }

    /** Starts the application's beans for a test. */
    ApplicationLifetime beginFor(RunningTest test) throws Exception {
        running = test;
        host.clock().reset();
        return container.live();
    }

    boolean awaitAsyncEvents() {
        return host.asyncEvents().awaitAll();
    }

    void endOfTest() {
        running = null;
    }

    TestInjection injectionOf(Class<?> testClass) {
        return injections.computeIfAbsent(testClass, type -> new TestInjection(type, manager(), host));
    }

    Setup setup() {
        return setup;
    }

    ClassLoader loader() {
        return loader;
    }

    WeldManager manager() {
        return container.manager();
    }

    ScopeContexts contexts() {
        return manager().getServices().get(ScopeContexts.class);
    }

    ScopeEvents events(StateScope scope) {
        return requireNonNull(events.get(scope));
    }

    void close() {
        container.close();
    }
}
