package dev.graft.internal.console.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object whose fields keep their order. */
public final class Fields {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    public Fields with(String name, @Nullable Object value) {
        fields.put(name, value instanceof Fields nested ? nested.map() : value);
        return this;
    }

    public Map<String, @Nullable Object> map() {
        return fields;
    }
}
