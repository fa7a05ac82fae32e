package dev.graft.spi;

import jakarta.enterprise.inject.spi.AnnotatedMember;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A field or a setter that may take a resource.
 *
 * @param member the field or the method
 */
public record ResourcePoint(AnnotatedMember<?> member) {
    /** The member's annotation of a type, or null. */
    public <A extends Annotation> @Nullable A annotation(Class<A> kind) {
        return member.getAnnotation(kind);
    }

    /** The type of the field, or of the setter's parameter. */
    public Class<?> type() {
        return member.getJavaMember() instanceof Method setter
                ? setter.getParameterTypes()[0]
                : ((Field) member.getJavaMember()).getType();
    }

    /** The JNDI name that an annotation gives or, if that is empty, the default name of this member. */
    public String nameOr(String given) {
        if (!given.isEmpty()) {
            return given;
        }
        Member java = member.getJavaMember();
        String name = java.getName();
        boolean setter = java instanceof Method && name.startsWith("set") && name.length() > 3;
        return java.getDeclaringClass().getName() + "/"
                + (setter ? Character.toLowerCase(name.charAt(3)) + name.substring(4) : name);
    }

    /** The class and the member, as the place of a {@link Problem}. */
    @Override
    public String toString() {
        return member.getJavaMember().getDeclaringClass().getName() + "."
                + member.getJavaMember().getName();
    }
}
