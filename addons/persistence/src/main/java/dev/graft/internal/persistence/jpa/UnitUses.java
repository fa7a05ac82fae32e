package dev.graft.internal.persistence.jpa;

import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.persistence.EntityManager;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which units something injects. Only those have to start. */
public final class UnitUses {
    private final Set<Unit> named = ConcurrentHashMap.newKeySet();
    private final Set<Wanted> wanted = ConcurrentHashMap.newKeySet();
    private final Map<Object, Unit> byBean = new ConcurrentHashMap<>();

    void add(Unit unit) {
        named.add(unit);
    }

    void addBean(Object bean, Unit unit) {
        byBean.put(bean, unit);
    }

    /** An {@code Instance} or a {@code Provider} counts as its argument. */
    public void add(InjectionPoint point) {
        Type type =
                point.getType() instanceof ParameterizedType lazy ? lazy.getActualTypeArguments()[0] : point.getType();
        if (type instanceof Class<?> plain && plain.getPackageName().startsWith(EntityManager.class.getPackageName())) {
            wanted.add(new Wanted(type, point.getQualifiers()));
        }
    }

    boolean includes(Unit unit, BeanManager manager) {
        return named.contains(unit)
                || wanted.stream()
                        .flatMap(each ->
                                manager.getBeans(each.type, each.qualifiers.toArray(Annotation[]::new)).stream())
                        .anyMatch(bean -> byBean.get(bean) == unit);
    }

    private record Wanted(Type type, Set<Annotation> qualifiers) {}
}
