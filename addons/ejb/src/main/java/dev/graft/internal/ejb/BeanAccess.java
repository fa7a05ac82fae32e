package dev.graft.internal.ejb;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.EntryPoint;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.EjbModule;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.ejb.model.Timeouts;
import dev.graft.internal.loading.Methods;
import dev.graft.spi.AccessRule;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Claims the permissions of session beans, which the steps of each call enforce. */
record BeanAccess(AccessTable access) {
    void claim(EjbModule module) {
        access.claim(Restriction.Kind.EJB_JAR);
        for (BeanDefinition<?> bean : module.beans()) {
            Map<Method, @Nullable AccessRule> enforced = new HashMap<>();
            boolean guarded = false;
            for (MethodRules rules : businessMethodsOf(bean)) {
                AccessRule rule = rules.permission();
                enforced.put(rules.method(), rule);
                guarded |= rule != null && !rule.isOpen();
                AccessRule ofDescriptor = rules.permissionInDescriptor();
                if (ofDescriptor != null && rules.way() == MethodInterface.LOCAL) {
                    access.overrideAnnotations(bean.getBeanClass(), rules.method(), ofDescriptor);
                }
            }
            access.claim(bean.getBeanClass(), enforced);
            access.addSessionBean(bean.getBeanClass(), guarded);
            access.list(() -> entryPointsOf(bean));
        }
    }

    private static List<MethodRules> businessMethodsOf(BeanDefinition<?> bean) {
        return bean.views().all().stream()
                .flatMap(view -> Methods.ofView(view).stream()
                        .filter(called -> !Methods.isIdentity(called))
                        .flatMap(called -> Stream.ofNullable(bean.methods().behind(called)))
                        .map(method -> new MethodRules(
                                bean,
                                method,
                                bean.views().remote().contains(view) ? MethodInterface.REMOTE : MethodInterface.LOCAL)))
                .toList();
    }

    private static Stream<EntryPoint> entryPointsOf(BeanDefinition<?> bean) {
        return Stream.concat(
                businessMethodsOf(bean).stream()
                        .map(rules -> EntryPoint.of(
                                "Session bean",
                                nameOf(bean, rules.method()),
                                Objects.requireNonNullElse(rules.permission(), AccessRule.OPEN),
                                "graft-ejb")),
                Timeouts.of(bean).methods().stream()
                        .map(method ->
                                new EntryPoint("Timer", nameOf(bean, method), "Its timers, which have no caller", "")));
    }

    private static String nameOf(BeanDefinition<?> bean, Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(joining(", ", bean + "." + method.getName() + "(", ")"));
    }
}
