package dev.graft.internal.test;

import dev.graft.internal.diagnostics.Names;
import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Tells JUnit's test classes from others. A test is no bean, and what is nested in it is its own. */
final class TestClasses {
    private static final ClassValue<Boolean> IS_TEST = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return AnnotationSupport.isAnnotated(type, GraftTest.class)
                    || Members.methodsOf(type).anyMatch(method -> AnnotationSupport.isAnnotated(method, Testable.class))
                    || Arrays.stream(type.getDeclaredClasses())
                            .anyMatch(nested -> nested.isAnnotationPresent(Nested.class));
        }
    };

    private TestClasses() {}

    static boolean isCalledByJunit(Executable method) {
        return Stream.of(Testable.class, BeforeEach.class, AfterEach.class)
                .anyMatch(kind -> AnnotationSupport.isAnnotated(method, kind));
    }

    /** Whether a class is a test, or is nested in one that is not among the {@code owners}. */
    static boolean staysOut(Class<?> type, Set<Class<?>> owners) {
        Class<?> test = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .filter(IS_TEST::get)
                .findFirst()
                .orElse(null);
        return test != null && (test == type || !owners.contains(test));
    }

    /** One without any shares its container with other tests. */
    static boolean hasAnnotatedNestedClass(Class<?> type) {
        return Arrays.stream(type.getDeclaredClasses())
                .anyMatch(nested -> !IS_TEST.get(nested)
                        && (nested.getAnnotations().length > 0 || hasAnnotatedNestedClass(nested)));
    }

    /** Fails for what a test declares and would have no effect. */
    static void check(Class<?> test) {
        if (Arrays.stream(test.getDeclaredConstructors()).anyMatch(each -> each.isAnnotationPresent(Inject.class))) {
            throw new ExtensionConfigurationException(
                    "JUnit makes " + test.getName()
                            + " before there are beans, so its constructor cannot have @Inject. Inject fields or parameters of its methods.");
        }
        Members.fieldsOf(test)
                .filter(field -> field.isAnnotationPresent(Replace.class)
                        && (Provider.class.isAssignableFrom(field.getType())
                                || Event.class.isAssignableFrom(field.getType())))
                .findFirst()
                .ifPresent(field -> {
                    throw new ExtensionConfigurationException(
                            Names.of(field) + " cannot be replaced, since the container makes each "
                                    + field.getType().getSimpleName()
                                    + " itself. Replace the bean behind it, or observe the event in a nested bean.");
                });
        Stream.<Member>concat(
                        Members.fieldsOf(test).filter(field -> field.isAnnotationPresent(Produces.class)),
                        Members.methodsOf(test)
                                .filter(method -> method.isAnnotationPresent(Produces.class)
                                        || Arrays.stream(method.getParameters()).anyMatch(Members::isGivenByCaller)))
                .findFirst()
                .ifPresent(member -> {
                    throw new ExtensionConfigurationException(
                            Names.of(member)
                                    + " has no effect, since a test is no bean. Use a @Replace field, or move it to a static nested class with a scope.");
                });
        Members.fieldsOf(test)
                .filter(field -> field.isAnnotationPresent(Replace.class) && field.isAnnotationPresent(Inject.class))
                .findFirst()
                .ifPresent(field -> {
                    throw new ExtensionConfigurationException(
                            Names.of(field) + " has both @Replace and @Inject. Keep one.");
                });
    }
}
