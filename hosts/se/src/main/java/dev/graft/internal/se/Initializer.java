package dev.graft.internal.se;

import dev.graft.internal.application.Application;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.discovery.BeansDescriptor;
import dev.graft.internal.loading.ContainerLoader;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.enterprise.inject.spi.Extension;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what a program asks for. Each call of {@link #initialize} starts another container. */
public final class Initializer extends SeContainerInitializer {
    private static final String IMPLICIT = "jakarta.enterprise.inject.scan.implicit";
    private static final String NAME = "graft.name";

    private final List<Function<ClassLoader, List<String>>> classes = new ArrayList<>();
    private final List<Supplier<Extension>> extensions = new ArrayList<>();
    private final List<String> alternatives = new ArrayList<>();
    private final List<String> stereotypes = new ArrayList<>();
    private final List<String> interceptors = new ArrayList<>();
    private final List<String> decorators = new ArrayList<>();
    private final Map<String, String> properties = new HashMap<>();
    private boolean discovers = true;
    private @Nullable ClassLoader loader;

    private static List<String> names(Class<?>... types) {
        return Arrays.stream(types).map(Class::getName).toList();
    }

    @Override
    public Initializer addBeanClasses(Class<?>... types) {
        List<String> names = names(types);
        classes.add(any -> names);
        return this;
    }

    @Override
    public Initializer addPackages(Class<?>... members) {
        return addPackages(false, members);
    }

    @Override
    public Initializer addPackages(boolean recursively, Class<?>... members) {
        Arrays.stream(members)
                .forEach(member -> classes.add(own -> Packages.classesIn(member.getPackageName(), recursively, own)));
        return this;
    }

    @Override
    public Initializer addPackages(Package... packages) {
        return addPackages(false, packages);
    }

    @Override
    public Initializer addPackages(boolean recursively, Package... packages) {
        Arrays.stream(packages)
                .forEach(each -> classes.add(own -> Packages.classesIn(each.getName(), recursively, own)));
        return this;
    }

    @Override
    public Initializer addExtensions(Extension... given) {
        Arrays.stream(given).forEach(extension -> extensions.add(() -> extension));
        return this;
    }

    @Override
    @SafeVarargs
    public final Initializer addExtensions(Class<? extends Extension>... types) {
        for (Class<? extends Extension> type : types) {
            extensions.add(() -> create(type));
        }
        return this;
    }

    private static Extension create(Class<? extends Extension> type) {
        try {
            Constructor<? extends Extension> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new ProblemException(
                    type.getName(),
                    "This extension cannot be created: " + Causes.rootOf(e),
                    "Give it a constructor without parameters, or pass an instance.");
        }
    }

    @Override
    public Initializer enableInterceptors(Class<?>... types) {
        interceptors.addAll(names(types));
        return this;
    }

    @Override
    public Initializer enableDecorators(Class<?>... types) {
        decorators.addAll(names(types));
        return this;
    }

    @Override
    public Initializer selectAlternatives(Class<?>... types) {
        alternatives.addAll(names(types));
        return this;
    }

    @Override
    @SafeVarargs
    public final Initializer selectAlternativeStereotypes(Class<? extends Annotation>... types) {
        for (Class<?> type : types) {
            stereotypes.add(type.getName());
        }
        return this;
    }

    @Override
    public Initializer addProperty(String key, Object value) {
        properties.put(key, String.valueOf(value));
        return this;
    }

    @Override
    public Initializer setProperties(Map<String, Object> all) {
        properties.clear();
        all.forEach(this::addProperty);
        return this;
    }

    @Override
    public Initializer disableDiscovery() {
        discovers = false;
        return this;
    }

    @Override
    public Initializer setClassLoader(ClassLoader classLoader) {
        loader = classLoader;
        return this;
    }

    @Override
    public SeContainer initialize() {
        Map<String, String> settings = new HashMap<>(properties);
        if ("false".equalsIgnoreCase(settings.getOrDefault(IMPLICIT, System.getProperty(IMPLICIT)))) {
            settings.putIfAbsent(CoreSettings.REQUIRE_BEANS_XML.key(), "true");
        }
        String name = Objects.toString(settings.remove(NAME), "main");
        settings.keySet().stream()
                .filter(key -> key.startsWith("org.jboss.weld."))
                .sorted()
                .forEach(
                        key -> Logger.getLogger("dev.graft")
                                .warning(
                                        "The property " + Text.plain(key)
                                                + " has no effect here. Give a setting of Weld's as a system property, or in weld.properties."));
        ClassLoader parent = Stream.of(
                        loader, Thread.currentThread().getContextClassLoader(), Initializer.class.getClassLoader())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        ClassLoader own = new ContainerLoader(parent, settings);
        BeansDescriptor enabled = BeansDescriptor.enabling(
                "the SeContainerInitializer", alternatives, stereotypes, interceptors, decorators);
        ApplicationContainer container = new ApplicationContainer(
                new Application(
                        "/" + name,
                        own,
                        discovers ? ClassPathSource.OF_LOADER : ClassPathSource.only(List.of(), List.of()),
                        settings,
                        Path.of("")),
                new Program(
                        () -> classes.stream()
                                .flatMap(each -> each.apply(own).stream())
                                .toList(),
                        enabled,
                        List.copyOf(extensions)));
        container.start();
        container.completeStart();
        return new RunningContainer(container);
    }
}
