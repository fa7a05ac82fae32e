package dev.graft.internal.ejb.descriptor;

import dev.graft.internal.text.Text;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element that names methods: all of a bean, all of a name, or one with its parameters. */
public record MethodPattern(XmlElement element) {
    public boolean isOfBean(String name) {
        return Values.beanName(element.requiredText("ejb-name")).equals(name);
    }

    public boolean isWildcard() {
        return element.requiredText("method-name").equals("*");
    }

    /** Null if it holds for every way. */
    public @Nullable MethodInterface way() {
        return element.child("method-intf") == null
                ? null
                : Values.choice(element, "method-intf", MethodInterface.class);
    }

    public boolean matches(Executable member, MethodInterface way) {
        return (way() == null || way() == way) && matches(member);
    }

    /** A constructor goes by the simple name of its class. */
    public boolean matches(Executable member) {
        if (isWildcard()) {
            return member instanceof Method;
        }
        String name = member instanceof Method
                ? member.getName()
                : member.getDeclaringClass().getSimpleName();
        XmlElement parameters = element.child("method-params");
        return name.equals(element.textOf("method-name"))
                && (parameters == null
                        || parameters.children("method-param").stream()
                                .map(each -> plain(each.text()))
                                .toList()
                                .equals(Arrays.stream(member.getParameterTypes())
                                        .map(type -> plain(type.getTypeName()))
                                        .toList()));
    }

    private static String plain(String type) {
        return type.replace('$', '.').replaceAll("\\s", "");
    }

    /** Of two patterns that match a method, that with the higher number counts. */
    public int precision() {
        return (isWildcard() ? 0 : element.child("method-params") == null ? 2 : 4) + (way() == null ? 0 : 1);
    }

    /** Fails if it matches none of these. */
    public <E extends Executable> List<E> select(Collection<E> members, Class<?> owner) {
        List<E> found = members.stream().filter(this::matches).toList();
        if (found.isEmpty() && !isWildcard()) {
            throw new ProblemException(
                    element.location(),
                    owner.getName() + " has no method " + Text.quoted(element.textOf("method-name"))
                            + (element.child("method-params") == null ? "." : " with these parameters."),
                    "Correct the element, or remove it.");
        }
        return found;
    }
}
