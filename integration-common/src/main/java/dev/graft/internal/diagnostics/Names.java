package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Collection;

/** How types, qualifiers, beans and injection points are written for people. */
public final class Names {
    private Names() {}

    public static String of(InjectionPoint point) {
        Member member = point.getMember();
        if (member == null) {
            return "an injection point of " + point.getBean();
        }
        return point.getAnnotated() instanceof AnnotatedParameter<?> parameter
                ? "parameter " + (parameter.getPosition() + 1) + " of " + of(member)
                : of(member);
    }

    public static String of(Member member) {
        String owner = member.getDeclaringClass().getName();
        if (member instanceof Constructor<?>) {
            return "the constructor of " + owner;
        }
        return owner + "." + member.getName() + (member instanceof Method ? "()" : "");
    }

    public static String of(Bean<?> bean) {
        Member producer = WeldBeans.producerOf(bean);
        if (producer != null) {
            return of(producer);
        }
        Class<?> declared = WeldBeans.declaredTypeOf(bean);
        if (declared != null && WeldBeans.isBuiltIn(bean)) {
            return "the built-in " + declared.getSimpleName();
        }
        if (bean.getBeanClass().getName().startsWith("dev.graft.internal.") && declared == null) {
            // An addon's bean describes itself.
            return bean.toString();
        }
        return WeldBeans.isOfClass(bean)
                ? bean.getBeanClass().getName()
                : "a synthetic bean of " + bean.getBeanClass().getName();
    }

    /** Leaves {@code @Any} out, unless it is all there is. */
    public static String of(Collection<Annotation> qualifiers) {
        String names = qualifiers.stream()
                .filter(qualifier -> qualifier.annotationType() != Any.class)
                .map(Names::of)
                .sorted()
                .collect(joining(" "));
        return names.isEmpty() ? "@Any" : names;
    }

    public static String of(Annotation annotation) {
        String text = annotation.toString();
        String values =
                text.indexOf('(') < 0 ? "" : text.substring(text.indexOf('(')).replace("(value=", "(");
        return "@" + annotation.annotationType().getSimpleName() + (values.equals("()") ? "" : values);
    }
}
