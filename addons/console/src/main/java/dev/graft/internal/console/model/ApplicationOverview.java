package dev.graft.internal.console.model;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.settings.Value;
import dev.graft.internal.weld.WeldContainers;
import jakarta.enterprise.event.Observes;
import jakarta.servlet.ServletContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes the application as a whole. */
public final class ApplicationOverview {
    private ApplicationOverview() {}

    public static Map<String, @Nullable Object> of(
            ApplicationModel application, ServletContext context, BeanGraph graph) {
        return new Fields()
                .with("context", context.getContextPath())
                .with("server", context.getServerInfo())
                .with(
                        "versions",
                        new Fields()
                                .with(
                                        "Graft",
                                        Objects.toString(
                                                ApplicationModel.class
                                                        .getPackage()
                                                        .getImplementationVersion(),
                                                "unknown"))
                                .with("Weld", WeldContainers.version())
                                .with("Java", Runtime.version()))
                .with(
                        "counts",
                        new Fields()
                                .with("beans", graph.beans().size())
                                .with("unused", graph.unused().size())
                                .with("observers", graph.observers().size())
                                .with("extensions", application.extensions().size()))
                .with(
                        "settings",
                        application.settings().shown().entrySet().stream()
                                .map(setting -> setting(setting.getKey(), setting.getValue()))
                                .toList())
                .with(
                        "archives",
                        application.discovered().entries().stream()
                                .sorted(Comparator.comparing(
                                        scanned -> !scanned.verdict().isBeanArchive()))
                                .map(scanned -> new Fields()
                                        .with("name", scanned.entry().name())
                                        .with("beanArchive", scanned.verdict().isBeanArchive())
                                        .with("why", why(scanned))
                                        .map())
                                .toList())
                .with("startMillis", new LinkedHashMap<>(application.phases()))
                .map();
    }

    private static Map<String, @Nullable Object> setting(String name, Value value) {
        return new Fields()
                .with("name", name)
                .with("value", value.text())
                .with("source", value.source())
                .map();
    }

    private static String why(ScannedEntry scanned) {
        return switch (scanned.verdict()) {
            case EXPLICIT ->
                "It has a beans.xml with the mode "
                        + requireNonNull(scanned.beansXml()).mode().name().toLowerCase(Locale.ROOT);
            case IMPLICIT -> "It has classes with bean defining annotations";
            case NO_BEANS -> "It has no beans.xml and no bean defining annotation";
            case MODE_NONE -> "Its beans.xml has the mode none";
            case EXCLUDED -> "graft.discovery.excludeJars names it";
            case NEEDS_BEANS_XML -> "It would need a beans.xml";
            case HAS_EXTENSION -> "It has an extension and no beans.xml";
            case PART_OF_SERVER -> "It is part of Graft or of the server";
        };
    }

    public static List<Map<String, @Nullable Object>> extensions(ApplicationModel application, BeanGraph graph) {
        return application.extensions().stream()
                .map(Object::getClass)
                .map(type -> new Fields()
                        .with("class", type.getName())
                        .with("origin", graph.explainer().placeOf(type))
                        .with(
                                "observes",
                                Arrays.stream(type.getDeclaredMethods())
                                        .flatMap(method -> Arrays.stream(method.getParameters()))
                                        .filter(parameter -> parameter.isAnnotationPresent(Observes.class))
                                        .map(parameter -> parameter.getType().getSimpleName())
                                        .distinct()
                                        .sorted()
                                        .toList())
                        .map())
                .toList();
    }
}
