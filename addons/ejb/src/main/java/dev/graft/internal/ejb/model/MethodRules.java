package dev.graft.internal.ejb.model;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.SecurityAnnotations;
import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.descriptor.MethodPattern;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.AccessRule;
import dev.graft.spi.ProblemException;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.Lock;
import jakarta.ejb.LockType;
import jakarta.ejb.Remove;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is declared for one method of a bean. ejb-jar.xml comes first, then the method's annotation, and then that of
 * the class which declares the method.
 */
public record MethodRules(BeanDefinition<?> bean, Method method, MethodInterface way) {
    /** When a call ends a stateful instance. */
    public enum Removal {
        NEVER,
        UNLESS_IT_THROWS,
        ALWAYS
    }

    private <A extends Annotation> @Nullable A annotation(Class<A> kind) {
        A own = method.getAnnotation(kind);
        return own != null ? own : owner().getDeclaredAnnotation(kind);
    }

    /** A default method of an interface goes by the bean's class. */
    private Class<?> owner() {
        return method.getDeclaringClass().isInterface() ? bean.getBeanClass() : method.getDeclaringClass();
    }

    private Stream<MethodPattern> matchesIn(XmlElement rule) {
        return rule.children("method").stream()
                .map(MethodPattern::new)
                .filter(pattern -> (rule.name().equals("concurrent-method") || pattern.isOfBean(bean.getEjbName()))
                        && pattern.matches(method, way));
    }

    /** The rule that names the method most precisely, and of two such the later. */
    private @Nullable XmlElement mostPrecise(List<XmlElement> rules, Predicate<MethodPattern> counts) {
        XmlElement best = null;
        int precision = 0;
        for (XmlElement rule : rules) {
            int own = matchesIn(rule)
                    .filter(counts)
                    .mapToInt(MethodPattern::precision)
                    .max()
                    .orElse(-1);
            if (own >= precision) {
                best = rule;
                precision = own;
            }
        }
        return best;
    }

    public TransactionAttributeType transaction() {
        // The callbacks of a stateful bean have a transaction only if they ask for one themselves.
        boolean onlyOwn = way == MethodInterface.LIFECYCLE_CALLBACK && bean.isStateful();
        XmlElement rule = mostPrecise(
                bean.jar().assembly("container-transaction"), pattern -> !onlyOwn || pattern.precision() > 0);
        if (rule != null) {
            return Values.choice(rule, "trans-attribute", TransactionAttributeType.class);
        }
        TransactionAttribute declared =
                onlyOwn ? method.getAnnotation(TransactionAttribute.class) : annotation(TransactionAttribute.class);
        return declared != null
                ? declared.value()
                : onlyOwn ? TransactionAttributeType.NOT_SUPPORTED : TransactionAttributeType.REQUIRED;
    }

    /** Who may call it. Null if nothing says so, which leaves it open. */
    public @Nullable AccessRule permission() {
        AccessRule ofDescriptor = permissionInDescriptor();
        if (ofDescriptor != null) {
            return ofDescriptor;
        }
        List<Annotation> own = permissionsOn(method);
        if ((own.isEmpty() ? permissionsOn(owner()) : own).size() > 1) {
            throw new ProblemException(
                    own.isEmpty() ? owner().getName() : Names.of(method),
                    "It has more than one of @RolesAllowed, @PermitAll and @DenyAll.",
                    "Keep one.");
        }
        return SecurityAnnotations.of(bean.getBeanClass(), method);
    }

    /** Null if ejb-jar.xml leaves that to the annotations. */
    public @Nullable AccessRule permissionInDescriptor() {
        if (!naming("exclude-list").isEmpty()) {
            return AccessRule.CLOSED;
        }
        List<XmlElement> permissions = naming("method-permission");
        if (permissions.isEmpty()) {
            return null;
        }
        return permissions.stream().anyMatch(each -> each.child("unchecked") != null)
                ? AccessRule.OPEN
                : AccessRule.anyOf(permissions.stream()
                        .flatMap(each -> each.children("role-name").stream())
                        .map(XmlElement::text)
                        .toList());
    }

    private List<XmlElement> naming(String kind) {
        return bean.jar().assembly(kind).stream()
                .filter(rule -> matchesIn(rule).findAny().isPresent())
                .toList();
    }

    private static List<Annotation> permissionsOn(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .filter(each -> each instanceof RolesAllowed || each instanceof PermitAll || each instanceof DenyAll)
                .toList();
    }

    public LockType lock() {
        XmlElement rule = concurrency("lock");
        Lock declared = annotation(Lock.class);
        return rule != null
                ? Values.choice(rule, "lock", LockType.class)
                : declared == null ? LockType.WRITE : declared.value();
    }

    /** How long a call waits for the instance. Negative for no limit. */
    public long accessNanos(long otherwise) {
        XmlElement rule = concurrency("access-timeout");
        AccessTimeout declared = annotation(AccessTimeout.class);
        return rule != null
                ? Values.nanos(requireNonNull(rule.child("access-timeout")))
                : declared == null ? otherwise : declared.unit().toNanos(declared.value());
    }

    private @Nullable XmlElement concurrency(String child) {
        return mostPrecise(
                bean.xml().children("concurrent-method").stream()
                        .filter(each -> each.child(child) != null)
                        .toList(),
                any -> true);
    }

    public boolean isAsynchronous() {
        return annotation(Asynchronous.class) != null
                || bean.xml().children("async-method").stream()
                        .anyMatch(each -> new MethodPattern(each).matches(method));
    }

    public Removal removal() {
        Remove declared = method.getAnnotation(Remove.class);
        boolean removes = declared != null;
        boolean retains = declared != null && declared.retainIfException();
        for (XmlElement rule : bean.xml().children("remove-method")) {
            if (rule.children("bean-method").stream().anyMatch(each -> new MethodPattern(each).matches(method))) {
                removes = true;
                retains = Values.flag(rule, "retain-if-exception", retains);
            }
        }
        return !removes || !bean.isStateful() ? Removal.NEVER : retains ? Removal.UNLESS_IT_THROWS : Removal.ALWAYS;
    }
}
