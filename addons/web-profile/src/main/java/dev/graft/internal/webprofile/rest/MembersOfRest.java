package dev.graft.internal.webprofile.rest;

import jakarta.inject.Inject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.glassfish.hk2.api.ClassAnalyzer;

/** Shows HK2 only the members that CDI has left, such as those with {@code @Context} or {@code @QueryParam}. */
record MembersOfRest(ClassAnalyzer all) implements ClassAnalyzer {
    static final String NAME = "graft";

    @Override
    public <T> Set<Field> getFields(Class<T> type) {
        return withoutInject(all.getFields(type));
    }

    @Override
    public <T> Set<Method> getInitializerMethods(Class<T> type) {
        return withoutInject(all.getInitializerMethods(type));
    }

    private static <M extends AnnotatedElement> Set<M> withoutInject(Set<M> members) {
        return members.stream()
                .filter(member -> !member.isAnnotationPresent(Inject.class))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public <T> Constructor<T> getConstructor(Class<T> type) throws NoSuchMethodException {
        return all.getConstructor(type);
    }

    @Override
    public <T> Method getPostConstructMethod(Class<T> type) {
        return all.getPostConstructMethod(type);
    }

    @Override
    public <T> Method getPreDestroyMethod(Class<T> type) {
        return all.getPreDestroyMethod(type);
    }
}
