package dev.graft.internal.ejb.descriptor;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Turns the text of elements into values, whatever its case. */
public final class Values {
    private Values() {}

    public static boolean flag(XmlElement parent, String name, boolean otherwise) {
        XmlElement child = parent.child(name);
        return switch (child == null ? "absent" : child.text().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> {
                if (child != null) {
                    throw wrong(child, "true or false");
                }
                yield otherwise;
            }
        };
    }

    /** The constant that a child names, as {@code RequiresNew} names {@code REQUIRES_NEW}. */
    public static <E extends Enum<E>> E choice(XmlElement parent, String name, Class<E> type) {
        String text = parent.requiredText(name);
        for (E constant : type.getEnumConstants()) {
            if (constant.name().replace("_", "").equalsIgnoreCase(text.replace("_", ""))) {
                return constant;
            }
        }
        throw wrong(requireNonNull(parent.child(name)), "one of " + Arrays.toString(type.getEnumConstants()));
    }

    /** The nanoseconds of a {@code <timeout>} and its {@code <unit>}. Negative for no limit. */
    public static long nanos(XmlElement limit) {
        String amount = limit.requiredText("timeout");
        if (!amount.matches("-1|\\+?[0-9]{1,18}")) {
            throw wrong(requireNonNull(limit.child("timeout")), "a whole number, or -1 for no limit");
        }
        return choice(limit, "unit", TimeUnit.class).toNanos(Long.parseLong(amount));
    }

    public static Class<?> type(XmlElement element, ClassLoader loader) {
        Class<?> type = Classes.find(element.text(), loader);
        if (type == null) {
            throw new ProblemException(
                    element.location(),
                    "The class " + Text.quoted(element.text()) + " cannot be loaded.",
                    "Correct its name, or add it to the application.");
        }
        return type;
    }

    /** The class that a child has to name. */
    public static Class<?> type(XmlElement parent, String name, ClassLoader loader) {
        String unused = parent.requiredText(name);
        return type(requireNonNull(parent.child(name)), loader);
    }

    public static List<Class<?>> types(XmlElement parent, String name, ClassLoader loader) {
        return parent.children(name).stream()
                .<Class<?>>map(child -> type(child, loader))
                .toList();
    }

    /** The bean's name in a link, which may have the path of a jar in front. */
    public static String beanName(String link) {
        return link.substring(link.lastIndexOf('#') + 1);
    }

    public static ProblemException wrong(XmlElement element, String expected) {
        return new ProblemException(
                element.location(),
                "<" + element.name() + "> cannot be " + Text.quoted(element.text()) + ".",
                "Set it to " + expected + ".");
    }
}
