package dev.graft.internal.webprofile.rest;

import dev.graft.internal.access.SecurityAnnotations;
import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Violations in the three forms that the clients of WildFly know. */
record ViolationReport(List<Violation> all) {
    /** Only a value that the client has sent to one of {@code resources} is repeated. Any other is the server's data. */
    static ViolationReport of(Set<ConstraintViolation<?>> violations, List<Object> resources) {
        return new ViolationReport(violations.stream()
                .map(each -> {
                    Kind kind = Kind.of(each.getPropertyPath());
                    boolean sent = kind != Kind.RETURN_VALUE
                            && resources.stream()
                                    .anyMatch(resource -> SecurityAnnotations.classBehind(resource)
                                            == SecurityAnnotations.classBehind(each.getRootBeanClass()));
                    return new Violation(
                            kind,
                            each.getPropertyPath().toString(),
                            each.getMessage(),
                            sent ? textOf(each.getInvalidValue()) : "");
                })
                .sorted(Comparator.comparing(Violation::kind)
                        .thenComparing(Violation::path)
                        .thenComparing(Violation::message))
                .toList());
    }

    private static String textOf(@Nullable Object value) {
        return value instanceof Object[] several ? Arrays.toString(several) : Objects.toString(value, "");
    }

    boolean blamesServer() {
        return all.stream().anyMatch(each -> each.kind() == Kind.RETURN_VALUE);
    }

    String asText() {
        return all.stream()
                .map(each ->
                        "[%s]\r[%s]\r[%s]\r[%s]\r\r".formatted(each.kind(), each.path(), each.message(), each.value()))
                .collect(Collectors.joining());
    }

    String asJson() {
        JsonObjectBuilder report = Json.createObjectBuilder();
        for (Kind kind : List.of(Kind.CLASS, Kind.PARAMETER, Kind.PROPERTY, Kind.RETURN_VALUE)) {
            JsonArrayBuilder list = Json.createArrayBuilder();
            all.stream()
                    .filter(each -> each.kind() == kind)
                    .forEach(each -> list.add(Json.createObjectBuilder()
                            .add("constraintType", kind.name())
                            .add("message", each.message())
                            .add("path", each.path())
                            .add("value", each.value())));
            report.add(kind.listName, list);
        }
        return report.build().toString();
    }

    String asXml() {
        return all.stream()
                .map(each ->
                        "<%1$s><constraintType>%2$s</constraintType><path>%3$s</path><message>%4$s</message><value>%5$s</value></%1$s>"
                                .formatted(
                                        each.kind().listName,
                                        each.kind(),
                                        escaped(each.path()),
                                        escaped(each.message()),
                                        escaped(each.value())))
                .collect(Collectors.joining(
                        "",
                        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?><violationReport>",
                        "</violationReport>"));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}&&[^\t\r\n]]", "?");
    }

    /** What has the constraint. */
    enum Kind {
        PROPERTY("propertyViolations"),
        CLASS("classViolations"),
        PARAMETER("parameterViolations"),
        RETURN_VALUE("returnValueViolations");

        private final String listName;

        Kind(String listName) {
            this.listName = listName;
        }

        static Kind of(Path path) {
            Kind kind = CLASS;
            for (Path.Node node : path) {
                if (node.getKind() == ElementKind.RETURN_VALUE) {
                    return RETURN_VALUE;
                }
                if (node.getKind() == ElementKind.PARAMETER || node.getKind() == ElementKind.CROSS_PARAMETER) {
                    return PARAMETER;
                }
                kind = node.getKind() == ElementKind.BEAN ? kind : PROPERTY;
            }
            return kind;
        }
    }

    record Violation(Kind kind, String path, String message, String value) {}
}
