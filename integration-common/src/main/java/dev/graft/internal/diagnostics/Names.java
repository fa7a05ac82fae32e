package dev.graft.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Collection;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.bean.AbstractProducerBean;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.builtin.AbstractBuiltInBean;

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
        if (bean instanceof AbstractProducerBean<?, ?, ?> producer) {
            return of(producer.getAnnotated().getJavaMember());
        }
        if (bean instanceof AbstractBuiltInBean<?> builtIn) {
            return "the built-in " + builtIn.getType().getSimpleName();
        }
        if (bean.getBeanClass().getName().startsWith("dev.graft.internal.") && !(bean instanceof RIBean<?>)) {
            // An addon's bean describes itself.
            return bean.toString();
        }
        return bean instanceof AbstractClassBean<?>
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
