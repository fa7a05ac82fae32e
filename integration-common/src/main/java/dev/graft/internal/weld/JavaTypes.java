package dev.graft.internal.weld;

import java.lang.reflect.Type;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jboss.weld.resolution.EventTypeAssignabilityRules;
import org.jboss.weld.util.Types;
import org.jboss.weld.util.reflection.HierarchyDiscovery;
import org.jboss.weld.util.reflection.ParameterizedTypeImpl;
import org.jboss.weld.util.reflection.Reflections;

/** Java's generic types, worked out as Weld does. */
public final class JavaTypes {
    private JavaTypes() {}

    /** Null for a wildcard. */
    public static Class<?> raw(Type type) {
        return Reflections.getRawType(type);
    }

    /** The wrapper of a primitive type, and any other type itself. */
    public static Class<?> boxed(Class<?> type) {
        return Types.boxedClass(type);
    }

    public static Type boxedType(Type type) {
        return Types.boxedType(type);
    }

    /** A type with all its supertypes. */
    public static Set<Type> closureOf(Type type) {
        return new HierarchyDiscovery(type).getTypeClosure();
    }

    public static Set<Class<?>> interfacesOf(Class<?> type) {
        return Reflections.getInterfaceClosure(type);
    }

    /** Gives the type variables of a class's supertypes the values that they have in it. */
    public static UnaryOperator<Type> resolverOf(Class<?> type) {
        return HierarchyDiscovery.forNormalizedType(type).getResolver()::resolveType;
    }

    public static Type parameterized(Class<?> raw, Type... arguments) {
        return new ParameterizedTypeImpl(raw, arguments, raw.getDeclaringClass());
    }

    /** Whether an event of one type reaches an observer of another. */
    public static boolean isObservedAs(Type event, Type observed) {
        return EventTypeAssignabilityRules.instance().matches(observed, closureOf(event));
    }

    /** For a cast that the caller knows to be safe, and the compiler cannot. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T> T cast(Object value) {
        return (T) value;
    }
}
