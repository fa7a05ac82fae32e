package dev.graft.internal.persistence.datasource;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.persistence.names.Resources;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.annotation.sql.DataSourceDefinitions;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A {@code @DataSourceDefinition} and its place.
 *
 * @param declared the annotation, which must not be printed since it may hold a password
 * @param owner the class that has it
 */
record Definition(DataSourceDefinition declared, Class<?> owner) {
    private static final Set<String> ANNOTATIONS =
            Set.of(DataSourceDefinition.class.getName(), DataSourceDefinitions.class.getName());

    /** Those on the classes of the application and of its bean archives, whether they are beans or not. */
    static List<Definition> in(Discovered discovered, ClassLoader loader) {
        return discovered.archives().stream()
                .flatMap(archive -> archive.classes().stream())
                .filter(name -> !Collections.disjoint(
                        requireNonNull(discovered.headers().find(name)).annotations(), ANNOTATIONS))
                .sorted()
                .flatMap(name -> Stream.<Class<?>>ofNullable(Classes.find(name, loader)))
                .flatMap(type -> Arrays.stream(type.getDeclaredAnnotationsByType(DataSourceDefinition.class))
                        .map(each -> new Definition(each, type)))
                .toList();
    }

    String name() {
        return Resources.absolute(fill(declared.name()).strip());
    }

    Database database() {
        Map<String, String> properties = new LinkedHashMap<>();
        for (String property : declared.properties()) {
            int equals = property.indexOf('=');
            if (equals < 1) {
                throw new Problems(toString(), "One of its properties has no name.", "Write each as name=value.");
            }
            properties.put(property.substring(0, equals).strip(), fill(property.substring(equals + 1)));
        }
        String url = fill(declared.url()).strip();
        // The annotation's default, which must not override the host of a URL.
        boolean hasServer = !declared.serverName().equals("localhost")
                || (url.isEmpty() && !declared.databaseName().isEmpty());
        putUnlessEmpty(properties, "serverName", hasServer ? declared.serverName() : "");
        putUnlessEmpty(
                properties, "portNumber", declared.portNumber() < 0 ? "" : String.valueOf(declared.portNumber()));
        putUnlessEmpty(properties, "databaseName", declared.databaseName());
        putUnlessEmpty(properties, "user", declared.user());
        putUnlessEmpty(properties, "password", declared.password());
        return Database.of(fill(declared.className()).strip(), url, properties);
    }

    private void putUnlessEmpty(Map<String, String> properties, String name, String value) {
        if (!fill(value).isEmpty()) {
            properties.put(name, fill(value));
        }
    }

    PoolSize size(int defaultMax) {
        int min = declared.minPoolSize() < 0 ? PoolSize.upTo(defaultMax).min() : declared.minPoolSize();
        int max = declared.maxPoolSize() < 0 ? Math.max(min, defaultMax) : declared.maxPoolSize();
        if (max < Math.max(1, min)) {
            throw new Problems(
                    toString(), "Its maxPoolSize is " + max + ".", "Make it at least " + Math.max(1, min) + ".");
        }
        return new PoolSize(
                Math.min(max, Math.max(min, declared.initialPoolSize())),
                min,
                max,
                declared.maxIdleTime() < 0 ? PoolSize.IDLE_SECONDS : declared.maxIdleTime());
    }

    private String fill(String text) {
        return Placeholders.fill(text, toString());
    }

    @Override
    public String toString() {
        return "the data source " + Text.plain(declared.name()) + " on " + owner.getName();
    }
}
