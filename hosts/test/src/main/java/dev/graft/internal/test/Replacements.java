package dev.graft.internal.test;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.naming.ResourcePoints;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.InjectionTargets;
import dev.graft.internal.weld.JavaTypes;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.BeanAttributes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessBeanAttributes;
import jakarta.enterprise.inject.spi.ProcessInjectionPoint;
import jakarta.enterprise.inject.spi.ProcessInjectionTarget;
import jakarta.inject.Named;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes out the beans and the resources that a test replaces, and puts its fields in their place. */
public class Replacements implements Extension {
    private final Set<QualifiedType> slots;
    private final Function<QualifiedType, Object> values;
    private final Map<QualifiedType, List<BeanAttributes<?>>> replaced = new HashMap<>();
    private final Map<Class<?>, Map<Member, QualifiedType>> resources = new HashMap<>();
    private final Set<QualifiedType> used = new HashSet<>();
    private final Map<QualifiedType, ReplacementBean> beans = new HashMap<>();

    Replacements() {
        this(Set.of(), slot -> slot);
    }

    Replacements(Set<QualifiedType> slots, Function<QualifiedType, Object> values) {
        this.slots = slots;
        this.values = values;
    }

    /** The slot for a member that asks for a resource, or null. */
    @Nullable
    QualifiedType ofResource(AnnotatedMember<?> member) {
        if (member.getAnnotations().stream().noneMatch(Members::asksForResource) || member.isStatic()) {
            return null;
        }
        QualifiedType slot = QualifiedType.of(
                member instanceof AnnotatedMethod<?> setter
                                && setter.getParameters().size() == 1
                        ? setter.getParameters().get(0).getBaseType()
                        : member.getBaseType());
        return slots.contains(slot) ? slot : null;
    }

    <T> void takeResources(@Observes ProcessAnnotatedType<T> event) {
        AnnotatedType<T> type = event.getAnnotatedType();
        Map<Member, QualifiedType> taken = new HashMap<>();
        Stream.<AnnotatedMember<?>>concat(type.getFields().stream(), type.getMethods().stream())
                .forEach(member -> taken.computeIfAbsent(member.getJavaMember(), java -> ofResource(member)));
        if (!taken.isEmpty()) {
            event.configureAnnotatedType()
                    .filterFields(field -> taken.containsKey(field.getJavaMember()))
                    .forEach(field -> field.remove(Members::asksForResource));
            event.configureAnnotatedType()
                    .filterMethods(method -> taken.containsKey(method.getJavaMember()))
                    .forEach(method -> method.remove(Members::asksForResource));
            resources.put(type.getJavaClass(), taken);
            used.addAll(taken.values());
        }
    }

    /** {@code member} is written as in a report. */
    boolean fills(String member) {
        return resources.values().stream()
                .flatMap(taken -> taken.keySet().stream())
                .map(Names::of)
                .anyMatch(member::equals);
    }

    <T> void injectResources(@Observes ProcessInjectionTarget<T> event, BeanManager manager) {
        Map<Member, QualifiedType> taken =
                resources.get(event.getAnnotatedType().getJavaClass());
        InjectionTarget<T> target = event.getInjectionTarget();
        if (taken != null) {
            event.setInjectionTarget(InjectionTargets.beforeInjection(
                    target,
                    instance -> taken.forEach(
                            (member, slot) -> ResourcePoints.inject(member, instance, reference(slot, manager)))));
        }
    }

    Object reference(QualifiedType slot, BeanManager manager) {
        ReplacementBean bean = requireNonNull(beans.get(slot));
        return manager.getReference(bean, slot.type(), manager.createCreationalContext(bean));
    }

    <T> void takeBean(@Observes @Priority(Integer.MAX_VALUE) ProcessBeanAttributes<T> event, BeanManager manager) {
        BeanAttributes<T> bean = event.getBeanAttributes();
        if (event.getAnnotated() == null
                || event.getAnnotated().isAnnotationPresent(jakarta.decorator.Decorator.class)) {
            return;
        }
        for (QualifiedType slot : slots) {
            // The producer of other keys, and a generic bean, still serve other injection points.
            if (!slot.hasNonbindingValue()
                    && bean.getTypes().stream().noneMatch(Replacements::isGeneric)
                    && manager.isMatchingBean(bean.getTypes(), bean.getQualifiers(), slot.type(), slot.qualifiers())) {
                event.veto();
                replaced.computeIfAbsent(slot, first -> new ArrayList<>()).add(bean);
                used.add(slot);
            }
        }
    }

    private static boolean isGeneric(Type type) {
        return type instanceof ParameterizedType generic
                && Arrays.stream(generic.getActualTypeArguments()).anyMatch(TypeVariable.class::isInstance);
    }

    void noteUse(@Observes ProcessInjectionPoint<?, ?> event, BeanManager manager) {
        InjectionPoint point = event.getInjectionPoint();
        Type type = QualifiedType.behind(point.getType());
        for (QualifiedType slot : slots) {
            if (!slot.hasNonbindingValue()) {
                if (type != Object.class
                        && manager.isMatchingBean(
                                Set.of(slot.type()), slot.qualifiers(), type, point.getQualifiers())) {
                    used.add(slot);
                }
            } else if (slot.equals(QualifiedType.of(type, point.getQualifiers().toArray(Annotation[]::new)))) {
                event.configureInjectionPoint().qualifiers(slot.ownQualifier());
                used.add(slot);
            }
        }
    }

    void addBeans(@Observes @Priority(Integer.MAX_VALUE - 1) AfterBeanDiscovery discovery, BeanManager manager) {
        discovery.addContext(new ReplacementBean.FieldContext());
        for (QualifiedType slot : slots) {
            List<BeanAttributes<?>> originals = replaced.getOrDefault(slot, List.of());
            boolean hasRival = !slot.hasNonbindingValue()
                    && !manager.getBeans(slot.type(), slot.qualifierArray()).isEmpty();
            if (hasRival) {
                used.add(slot);
            }
            Set<Type> types = new HashSet<>(JavaTypes.closureOf(slot.type()));
            types.retainAll(originals.stream()
                    .flatMap(original -> original.getTypes().stream())
                    .toList());
            types.addAll(List.of(slot.type(), Object.class));
            Set<Annotation> qualifiers =
                    new HashSet<>(slot.hasNonbindingValue() ? Set.of(slot.ownQualifier()) : slot.qualifiers());
            qualifiers.add(Any.Literal.INSTANCE);
            if (originals.size() == 1) {
                qualifiers.addAll(originals.get(0).getQualifiers());
            }
            String name = slot.hasNonbindingValue()
                    ? null
                    : qualifiers.stream()
                            .flatMap(each -> each instanceof Named named ? Stream.of(named.value()) : Stream.of())
                            .findFirst()
                            .orElse(null);
            // An alternative hides other beans from an iteration, so it is one only if it may have a bean to outrank.
            // Those that other extensions are adding cannot be seen yet.
            boolean outranks =
                    hasRival || originals.isEmpty() || slot.raw().getName().matches("(jakarta|javax)\\..*");
            ReplacementBean bean = new ReplacementBean(
                    slot,
                    types,
                    qualifiers,
                    name,
                    ReplacementBean.canHaveProxy(
                            slot,
                            originals.stream().anyMatch(original -> !manager.isNormalScope(original.getScope())),
                            BeanManagers.unwrap(manager)),
                    outranks,
                    values);
            beans.put(slot, bean);
            discovery.addBean(bean);
        }
    }

    /** Those that stand in for no bean, no resource and no injection point. */
    List<QualifiedType> unused(BeanManager manager) {
        return slots.stream()
                .filter(slot -> !used.contains(slot))
                .filter(slot -> slot.hasNonbindingValue()
                        || manager.getBeans(slot.type(), slot.qualifierArray()).stream()
                                .allMatch(ReplacementBean.class::isInstance))
                .toList();
    }
}
