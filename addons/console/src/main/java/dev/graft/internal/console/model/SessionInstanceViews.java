package dev.graft.internal.console.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.session.SessionContents;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/** Describes the instances of the caller's own session. It reads fields, and calls no code of the application. */
public final class SessionInstanceViews {
    private static final Pattern SECRET = Pattern.compile("(?i).*(passw|secret|token|credential|sessionid).*");
    private static final int LONGEST = 200;
    private static final int MOST_ITEMS = 10;

    private final BeanGraph graph;
    private final @Nullable String sessionId;

    public SessionInstanceViews(BeanGraph graph, HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        this.graph = graph;
        this.sessionId = session == null ? null : session.getId();
    }

    public Map<String, @Nullable Object> of(RequestState request) {
        SessionContents contents = SessionContents.of(request);
        return new Fields()
                .with("beans", describe(contents.beans()))
                .with(
                        "conversations",
                        contents.conversations().entrySet().stream()
                                .map(each -> new Fields()
                                        .with("id", text(each.getKey()))
                                        .with("beans", describe(each.getValue()))
                                        .map())
                                .toList())
                .map();
    }

    private List<Map<String, @Nullable Object>> describe(List<ContextualInstance<?>> instances) {
        return instances.stream()
                .map(held -> new Fields()
                        .with("bean", held.getContextual() instanceof Bean<?> bean ? graph.id(bean) : null)
                        .with(
                                "label",
                                held.getContextual() instanceof Bean<?> bean
                                        ? Names.of(bean)
                                        : held.getInstance().getClass().getName())
                        .with("fields", fields(held.getInstance()))
                        .map())
                .toList();
    }

    private Map<String, String> fields(Object instance) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (Class<?> type = ComponentInjector.declaredClass(instance); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible()) {
                    fields.putIfAbsent(
                            field.getName(),
                            SECRET.matcher(field.getName()).matches() ? "(hidden)" : read(field, instance));
                }
            }
        }
        return fields;
    }

    private String read(Field field, Object instance) {
        try {
            Object value = field.get(instance);
            // Other collections, such as a lazy one of JPA, would do work for this.
            if (value instanceof Collection<?> items
                    && value.getClass()
                            .getName()
                            .matches("java\\.util\\.(concurrent\\.)?(ImmutableCollections\\$)?\\w+")) {
                return items.stream()
                        .limit(MOST_ITEMS)
                        .map(this::show)
                        .collect(joining(
                                ", ", "[", items.size() > MOST_ITEMS ? ", … " + items.size() + " in all]" : "]"));
            }
            return show(value);
        } catch (IllegalAccessException | ConcurrentModificationException e) {
            return "(cannot be read now)";
        }
    }

    private String show(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        boolean plain = value == null
                || (value.getClass().getClassLoader() == null
                        && (value instanceof String
                                || value instanceof Number
                                || value instanceof Boolean
                                || value instanceof Character
                                || value instanceof TemporalAccessor));
        return plain
                ? text(String.valueOf(value))
                : "a " + ComponentInjector.declaredClass(requireNonNull(value)).getTypeName();
    }

    private String text(String value) {
        String text = sessionId == null ? value : value.replace(sessionId, "(hidden)");
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
    }
}
