package dev.graft.internal.ejb.bean;

import dev.graft.internal.ejb.view.ViewHandler;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.ProxyTypes;
import jakarta.ejb.NoSuchEJBException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stateful bean or one of its interceptors in a stream. Neither has to be {@link Serializable}, so the fields that
 * serialization would pass over are kept by name. The name and the serial form of this class are a promise.
 *
 * @param type its class
 * @param whole the object, if it is serializable
 * @param fields the fields of those of its classes that are not, and those with a no-interface view, as {@code Class#field}
 */
record StoredObject(Class<?> type, @Nullable Object whole, Map<String, @Nullable Object> fields)
        implements Serializable {
    static StoredObject of(Object object) {
        Map<String, @Nullable Object> values = new TreeMap<>();
        try {
            for (Field field : fieldsOf(object.getClass())) {
                Object value = field.get(object);
                ViewHandler view = ViewHandler.behind(value);
                if (view != null && !view.view().isInterface()) {
                    // Such a view is read only when all behind it has been, so in a cycle of beans the field would stay
                    // null.
                    values.put(key(field), new ViewHandler(view.target(), view.view()));
                } else if (!Serializable.class.isAssignableFrom(field.getDeclaringClass())) {
                    values.put(key(field), value);
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return new StoredObject(object.getClass(), object instanceof Serializable ? object : null, values);
    }

    /** A field that is new, or has another type now, keeps the value that the constructor gives it. */
    Object restore() {
        try {
            Object object = whole != null ? whole : construct();
            for (Field field : fieldsOf(type)) {
                Object value = fields.get(key(field));
                value = value instanceof ViewHandler view ? ViewHandler.of(view.target(), view.view()) : value;
                if (value == null
                        ? fields.containsKey(key(field)) && !field.getType().isPrimitive()
                        : JavaTypes.boxed(field.getType()).isInstance(value)) {
                    field.set(object, value);
                }
            }
            return object;
        } catch (ReflectiveOperationException e) {
            throw new NoSuchEJBException("The stored instance of " + type.getName() + " cannot be restored: " + e, e);
        }
    }

    private Object construct() throws ReflectiveOperationException {
        boolean hasPlainConstructor =
                Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() == 0);
        if (!hasPlainConstructor) {
            return ProxyTypes.allocate(type);
        }
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static List<Field> fieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !Modifier.isTransient(field.getModifiers())
                        && field.trySetAccessible())
                .toList();
    }

    private static String key(Field field) {
        return field.getDeclaringClass().getName() + "#" + field.getName();
    }
}
