package dev.graft.internal.concurrency.definition;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.descriptor.WebElements;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the resources of an application. web.xml overrides its fragments, and both the annotations. */
public final class ResourceDefinitions {
    private static final Map<String, ResourceKind> BY_ELEMENT =
            Arrays.stream(ResourceKind.values()).collect(Collectors.toMap(ResourceKind::element, kind -> kind));
    private static final WebElements ELEMENTS = new WebElements(BY_ELEMENT.keySet());

    private ResourceDefinitions() {}

    /** The four default ones come first. */
    public static Collection<ResourceDefinition> of(
            DiscoveredArchives discovered, WebDescriptors descriptors, ClassLoader loader) throws IOException {
        Map<String, ResourceDefinition> all = new LinkedHashMap<>();
        for (List<ResourceDefinition> layer : List.of(
                Arrays.stream(ResourceKind.values())
                        .map(ResourceDefinition::defaultOf)
                        .toList(),
                annotated(discovered, loader),
                ofElements(ELEMENTS.ofFragments(descriptors, loader)),
                ofElements(ELEMENTS.ofWebXml(descriptors)))) {
            Map<String, ResourceDefinition> seen = new HashMap<>();
            Problems.collect(layer, each -> {
                ResourceDefinition earlier = seen.putIfAbsent(each.name(), each);
                if (earlier != null && !earlier.values().equals(each.values())) {
                    throw each.problem(
                            "That name is also defined in " + earlier.place() + ", in another way.",
                            "Remove one, or rename it.");
                }
                all.merge(each.name(), each, (lower, upper) -> upper.over(lower));
            });
        }
        return all.values();
    }

    private static List<ResourceDefinition> annotated(DiscoveredArchives discovered, ClassLoader loader) {
        List<ResourceDefinition> all = new ArrayList<>();
        Set<String> annotations = Arrays.stream(ResourceKind.values())
                .map(kind -> kind.annotation().getName())
                .flatMap(name -> Stream.of(name, name + "$List"))
                .collect(toSet());
        Problems.collect(discovered.classesWith(annotations).toList(), header -> {
            Class<?> owner = Classes.find(header.name(), loader);
            if (owner == null) {
                throw new ProblemException(
                        Text.plain(header.name()),
                        "It defines a resource, and cannot be loaded.",
                        "Add the library that it needs.");
            }
            for (ResourceKind kind : ResourceKind.values()) {
                for (Annotation each : owner.getDeclaredAnnotationsByType(kind.annotation())) {
                    all.add(definition(kind, owner.getName(), valuesOf(each)));
                }
            }
        });
        return all;
    }

    private static Map<String, List<String>> valuesOf(Annotation annotation) {
        Map<String, List<String>> values = new HashMap<>();
        for (Method member : annotation.annotationType().getDeclaredMethods()) {
            String key =
                    switch (member.getName()) {
                        case "qualifiers" -> "qualifier";
                        case "context" -> "context-service-ref";
                        default -> member.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
                    };
            try {
                Object value = member.invoke(annotation);
                values.put(
                        key,
                        (value instanceof Object[] several ? Arrays.stream(several) : Stream.of(value))
                                .map(each -> each instanceof Class<?> type ? type.getName() : each.toString())
                                .toList());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot read " + member, e);
            }
        }
        return values;
    }

    private static List<ResourceDefinition> ofElements(List<XmlElement> elements) {
        List<ResourceDefinition> all = new ArrayList<>();
        Problems.collect(elements, element -> {
            ResourceKind kind = requireNonNull(BY_ELEMENT.get(element.name()));
            Map<String, List<String>> values = new HashMap<>(Map.of("name", List.of(element.requiredText("name"))));
            for (XmlElement child : element.children()) {
                child.requireOneOf(kind.children());
                if (child.name().equals("property")) {
                    Logger.getLogger("dev.graft")
                            .warning(child.location()
                                    + ": Graft's executors have no properties, so this one has no effect.");
                } else if (!child.name().matches("name|description")) {
                    values.computeIfAbsent(child.name(), key -> new ArrayList<>())
                            .add(child.text());
                }
            }
            all.add(definition(kind, element.location(), values));
        });
        return all;
    }

    private static ResourceDefinition definition(ResourceKind kind, String place, Map<String, List<String>> values) {
        String name = requireNonNull(values.get("name")).get(0);
        ResourceDefinition definition = new ResourceDefinition(kind, Namespace.absolute(name), place, values);
        if (!definition.name().matches("java:(comp|module|app|global)/.*[^/]")) {
            throw definition.problem(
                    "Its name is none that an application can give.", "Choose one such as java:app/concurrent/Mail.");
        }
        return definition;
    }
}
