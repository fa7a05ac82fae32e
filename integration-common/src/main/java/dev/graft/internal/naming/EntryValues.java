package dev.graft.internal.naming;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the value of an {@code <env-entry>}, in web.xml and in ejb-jar.xml. */
public final class EntryValues {
    private static final Map<Class<?>, Function<String, Object>> NUMBERS_AND_FLAGS = Map.of(
            Integer.class,
            Integer::valueOf,
            Long.class,
            Long::valueOf,
            Short.class,
            Short::valueOf,
            Byte.class,
            Byte::valueOf,
            Double.class,
            Double::valueOf,
            Float.class,
            Float::valueOf,
            Boolean.class,
            Boolean::valueOf);

    private EntryValues() {}

    /** Whether an entry can have this type. */
    public static boolean isSimple(Class<?> type) {
        Class<?> boxed = JavaTypes.boxed(type);
        return NUMBERS_AND_FLAGS.containsKey(boxed)
                || boxed == String.class
                || boxed == Character.class
                || type.isEnum()
                || type == Class.class;
    }

    /** Blanks around a text belong to it, unless it is laid out over lines. */
    static String textOf(XmlElement value) {
        return value.exactText().contains("\n") ? value.text() : value.exactText();
    }

    public static Object of(XmlElement value, Class<?> type, ClassLoader loader) {
        if (!isSimple(type)) {
            throw new ProblemException(
                    value.location(),
                    "An environment entry cannot be a " + type.getName() + ".",
                    "Use String, the class of a primitive, an enum or Class.");
        }
        Object converted = convert(value, JavaTypes.boxed(type), loader);
        if (converted == null) {
            throw new ProblemException(
                    value.location(),
                    "<" + value.name() + "> cannot be " + Text.quoted(value.text()) + ".",
                    "Give a value of " + type.getName() + ".");
        }
        return converted;
    }

    private static @Nullable Object convert(XmlElement value, Class<?> type, ClassLoader loader) {
        if (type == String.class) {
            return textOf(value);
        }
        if (type == Character.class) {
            String text = value.text().isEmpty() ? textOf(value) : value.text();
            return text.length() == 1 ? text.charAt(0) : null;
        }
        if (type == Class.class) {
            return Classes.find(value.text(), loader);
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(each -> ((Enum<?>) each).name().equals(value.text()))
                    .findAny()
                    .orElse(null);
        }
        try {
            return requireNonNull(NUMBERS_AND_FLAGS.get(type)).apply(value.text());
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
