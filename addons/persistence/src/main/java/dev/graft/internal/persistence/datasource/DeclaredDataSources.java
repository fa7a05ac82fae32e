package dev.graft.internal.persistence.datasource;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.ProblemException;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.annotation.sql.DataSourceDefinitions;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the data sources that an application defines. web.xml overrides its fragments, and both the annotations. */
final class DeclaredDataSources {
    private static final Set<String> ANNOTATIONS =
            Set.of(DataSourceDefinition.class.getName(), DataSourceDefinitions.class.getName());

    private DeclaredDataSources() {}

    static Collection<DeclaredDataSource> of(
            DiscoveredArchives discovered, WebDescriptors descriptors, ClassLoader loader) throws IOException {
        Map<String, DeclaredDataSource> all = new LinkedHashMap<>();
        for (List<DeclaredDataSource> layer : List.of(
                annotated(discovered, loader),
                DataSourceElements.ofFragments(descriptors, loader),
                DataSourceElements.ofWebXml(descriptors))) {
            byName(layer).forEach((name, each) -> all.merge(name, each, (lower, upper) -> upper.over(lower)));
        }
        return all.values();
    }

    private static Map<String, DeclaredDataSource> byName(List<DeclaredDataSource> definitions) {
        Map<String, DeclaredDataSource> seen = new LinkedHashMap<>();
        Problems.collect(definitions, definition -> {
            DeclaredDataSource earlier = seen.putIfAbsent(definition.name(), definition);
            if (earlier != null && !earlier.isSameAs(definition)) {
                throw new ProblemException(
                        definition.toString(),
                        "That name is also defined " + earlier.place() + ", in another way.",
                        "Remove one, or rename it.");
            }
        });
        return seen;
    }

    /** Those on the classes of the application and of its bean archives, whether they are beans or not. */
    private static List<DeclaredDataSource> annotated(DiscoveredArchives discovered, ClassLoader loader) {
        return discovered
                .classesWith(ANNOTATIONS)
                .flatMap(header -> Stream.<Class<?>>ofNullable(Classes.find(header.name(), loader)))
                .flatMap(type -> Arrays.stream(type.getDeclaredAnnotationsByType(DataSourceDefinition.class))
                        .map(each -> of(each, type)))
                .toList();
    }

    static DeclaredDataSource of(DataSourceDefinition declared, Class<?> owner) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("name", declared.name());
        values.put("class-name", declared.className());
        values.put("url", declared.url());
        // The annotation's default, which must not override the host of a URL.
        values.put("server-name", declared.serverName().equals("localhost") ? "" : declared.serverName());
        values.put("port-number", number(declared.portNumber()));
        values.put("database-name", declared.databaseName());
        values.put("user", declared.user());
        values.put("password", declared.password());
        values.put("login-timeout", number(declared.loginTimeout()));
        values.put("transactional", String.valueOf(declared.transactional()));
        values.put("isolation-level", number(declared.isolationLevel()));
        values.put("initial-pool-size", number(declared.initialPoolSize()));
        values.put("min-pool-size", number(declared.minPoolSize()));
        values.put("max-pool-size", number(declared.maxPoolSize()));
        values.put("max-idle-time", number(declared.maxIdleTime()));
        values.values().removeIf(String::isEmpty);
        Map<String, String> properties = new LinkedHashMap<>();
        DeclaredDataSource definition = new DeclaredDataSource("on " + owner.getName(), values, properties);
        for (String property : declared.properties()) {
            int equals = property.indexOf('=');
            if (equals < 1) {
                throw new ProblemException(
                        definition.toString(), "One of its properties has no name.", "Write each as name=value.");
            }
            properties.put(property.substring(0, equals).strip(), property.substring(equals + 1));
        }
        return definition;
    }

    private static String number(int value) {
        return value < 0 ? "" : String.valueOf(value);
    }
}
