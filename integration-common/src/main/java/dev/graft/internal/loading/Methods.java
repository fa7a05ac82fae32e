package dev.graft.internal.loading;

import dev.graft.internal.weld.JavaTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The methods of a class as its source has them: with those that it inherits, and without bridges or overridden ones. */
public final class Methods {
    private final Class<?> type;
    private final UnaryOperator<Type> generics;
    private final List<Method> all = new ArrayList<>();
    private final Map<List<?>, Method> inheritable = new HashMap<>();

    public Methods(Class<?> type) {
        this.type = type;
        this.generics = JavaTypes.resolverOf(type);
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            Arrays.stream(each.getDeclaredMethods())
                    .sorted(Comparator.comparing(Method::toString).reversed())
                    .forEach(this::add);
        }
        Arrays.stream(type.getMethods()).filter(Method::isDefault).forEach(this::add);
        Collections.reverse(all);
    }

    private void add(Method method) {
        if (method.isSynthetic()) {
            return;
        }
        int modifiers = method.getModifiers();
        Method below = Modifier.isPrivate(modifiers) ? null : inheritable.putIfAbsent(signature(method), method);
        boolean overridden = below != null
                && (Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || below.getDeclaringClass()
                                .getPackageName()
                                .equals(method.getDeclaringClass().getPackageName()));
        if (!overridden) {
            all.add(method);
        }
    }

    private List<?> signature(Method method) {
        return List.of(
                method.getName(),
                Arrays.stream(method.getGenericParameterTypes())
                        .map(this::erased)
                        .toList());
    }

    /** The class that a parameter has in this class. A method's own type variable has that of its bound. */
    private Class<?> erased(Type parameter) {
        Type resolved = generics.apply(parameter);
        if (resolved instanceof GenericArrayType array) {
            return erased(array.getGenericComponentType()).arrayType();
        }
        return resolved instanceof TypeVariable<?> variable ? erased(variable.getBounds()[0]) : JavaTypes.raw(resolved);
    }

    /** Those of a superclass come first. */
    public List<Method> all() {
        return Collections.unmodifiableList(all);
    }

    public List<Method> with(Class<? extends Annotation> annotation) {
        return all.stream()
                .filter(method -> method.isAnnotationPresent(annotation))
                .toList();
    }

    /** The public method that a call to a view ends in, or null. The class need not implement the view's interface. */
    public @Nullable Method behind(Method ofView) {
        Method found = inheritable.get(signature(ofView));
        try {
            found = found != null ? found : type.getMethod(ofView.getName(), ofView.getParameterTypes());
        } catch (NoSuchMethodException e) {
            return null;
        }
        return Modifier.isPublic(found.getModifiers()) && !Modifier.isStatic(found.getModifiers()) ? found : null;
    }

    /** The methods that a view of this type has: all that can be called on it, each signature once. */
    public static List<Method> ofView(Class<?> view) {
        Map<List<?>, Method> found = new LinkedHashMap<>();
        List<Method> candidates = new ArrayList<>();
        for (Class<?> each = view; each != null && each != Object.class; each = each.getSuperclass()) {
            candidates.addAll(List.of(each.getDeclaredMethods()));
        }
        JavaTypes.interfacesOf(view).forEach(each -> candidates.addAll(List.of(each.getMethods())));
        candidates.stream()
                .filter(method -> !method.isSynthetic()
                        && !Modifier.isStatic(method.getModifiers())
                        && !Modifier.isPrivate(method.getModifiers()))
                .forEach(method -> found.putIfAbsent(
                        List.of(method.getName(), List.of(method.getParameterTypes()), method.getReturnType()),
                        method));
        return List.copyOf(found.values());
    }

    /** Whether a view answers the method itself, whatever the bean declares. */
    public static boolean isIdentity(Method method) {
        return (method.getName().equals("hashCode") && method.getParameterCount() == 0)
                || (method.getName().equals("equals")
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class}));
    }
}
