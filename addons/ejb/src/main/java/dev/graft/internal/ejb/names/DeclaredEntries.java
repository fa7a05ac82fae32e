package dev.graft.internal.ejb.names;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.naming.EntryValues;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The environment entries and references of ejb-jar.xml and web.xml, and the members that they name as targets. */
public final class DeclaredEntries {

    private final Environment environment;
    private final ClassLoader loader;
    private final List<InjectionTarget> targets = new ArrayList<>();

    public DeclaredEntries(EjbModule module, Environment environment, ClassLoader loader, DeploymentProblems findings) {
        this.environment = environment;
        this.loader = loader;
        Stream.concat(
                        module.jar().all("enterprise-beans", "session").stream(),
                        module.jar().all("interceptors", "interceptor").stream())
                .forEach(owner -> owner.children()
                        .forEach(element -> findings.note(() -> read(element, owner.textOf("ejb-name")))));
        Stream.of("ejb-local-ref", "ejb-ref")
                .flatMap(name -> module.webXml().all(name).stream())
                .forEach(element -> findings.note(() -> read(element, "")));
    }

    /** {@code bean} is empty for an element that belongs to none. */
    private void read(XmlElement element, String bean) {
        String nameElement =
                switch (element.name()) {
                    case "env-entry" -> "env-entry-name";
                    case "ejb-ref", "ejb-local-ref" -> "ejb-ref-name";
                    case "resource-ref" -> "res-ref-name";
                    case "resource-env-ref" -> "resource-env-ref-name";
                    default -> null;
                };
        if (nameElement == null) {
            return;
        }
        String name = Namespace.absolute(element.requiredText(nameElement));
        List<Member> members = element.children("injection-target").stream()
                .map(this::memberOf)
                .toList();
        Class<?> type = element.children().stream()
                .filter(child -> child.name().matches("env-entry-type|local|remote|res-type|resource-env-ref-type"))
                .findFirst()
                .<Class<?>>map(child -> Values.type(child, loader))
                .orElseGet(() -> members.isEmpty() ? Object.class : JavaTypes.boxed(typeOf(members.get(0))));
        Supplier<Object> source = sourceOf(element, type);
        if (source != null) {
            environment.declare(name, type, source, element.location());
            environment.markAsOfDescriptor(name);
        } else if (!nameElement.equals("env-entry-name")) {
            Supplier<Object> unused = environment.alias(name, element.location());
        }
        for (Member member : members) {
            if (type != Object.class && !JavaTypes.boxed(typeOf(member)).isAssignableFrom(type)) {
                throw new ProblemException(
                        element.location(),
                        Names.of(member) + " cannot take a " + type.getName() + ".",
                        "Change one of the two types.");
            }
            targets.add(new InjectionTarget(bean, member, name));
        }
    }

    /** Null if the element leaves the value to web.xml or to the server. */
    private @Nullable Supplier<Object> sourceOf(XmlElement element, Class<?> type) {
        XmlElement value = element.child("env-entry-value");
        if (!element.textOf("lookup-name").isEmpty()) {
            return environment.alias(element.textOf("lookup-name"), element.location());
        }
        if (element.name().startsWith("ejb-")) {
            return environment.resolve(type, element.textOf("ejb-link"), element.location());
        }
        return value != null
                ? new Constant(EntryValues.of(value, type == Object.class ? String.class : type, loader))
                : EjbReferences.builtIn(type);
    }

    /** A setter comes before a field. */
    private Member memberOf(XmlElement target) {
        Class<?> owner = Values.type(target, "injection-target-class", loader);
        String name = target.requiredText("injection-target-name");
        String setter = "set" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.<Member>concat(
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> method.getName().equals(setter) && method.getParameterCount() == 1),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(field -> field.getName().equals(name))))
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        target.location(),
                        owner.getName() + " has no field or setter " + Text.quoted(name) + ".",
                        "Correct the name."));
    }

    private static Class<?> typeOf(Member member) {
        return member instanceof Method setter ? setter.getParameterTypes()[0] : ((Field) member).getType();
    }

    /** Whether a descriptor gives a member its value, whatever its annotation says. */
    boolean names(String bean, Member member) {
        return targets.stream()
                .anyMatch(target -> target.isFor(bean) && target.member().equals(member));
    }

    void inject(String bean, Object instance) {
        for (InjectionTarget target : targets) {
            Supplier<Object> source =
                    target.isFor(bean) && target.member().getDeclaringClass().isInstance(instance)
                            ? environment.find(target.name())
                            : null;
            if (source != null) {
                ResourcePoints.inject(target.member(), instance, source.get());
            }
        }
    }

    private record InjectionTarget(String bean, Member member, String name) {
        boolean isFor(String other) {
            return bean.isEmpty() || bean.equals(other);
        }
    }
}
