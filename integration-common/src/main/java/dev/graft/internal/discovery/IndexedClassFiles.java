package dev.graft.internal.discovery;

import jakarta.enterprise.inject.Vetoed;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.annotation.Inherited;
import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Index;
import org.jboss.jandex.MethodInfo;
import org.jboss.weld.resources.spi.ClassFileInfo;
import org.jboss.weld.resources.spi.ClassFileInfoException;
import org.jboss.weld.resources.spi.ClassFileServices;
import org.jspecify.annotations.Nullable;

/**
 * Answers Weld's questions about classes from their bytecode. With this, Weld loads from an archive of the mode
 * {@code all} only the classes that can be beans or that an extension asks for.
 */
public final class IndexedClassFiles implements ClassFileServices {
    private static final DotName VETOED = DotName.createSimple(Vetoed.class);
    private static final DotName INJECT = DotName.createSimple(Inject.class);

    private final ClassLoader loader;
    private final Map<String, Optional<ClassInfo>> classes = new ConcurrentHashMap<>();

    public IndexedClassFiles(ClassLoader loader) {
        this.loader = loader;
    }

    /** Null if the class loader has no such class file. */
    public @Nullable ClassInfo find(@Nullable Object className) {
        return className == null
                ? null
                : classes.computeIfAbsent(className.toString(), this::index).orElse(null);
    }

    private Optional<ClassInfo> index(String className) {
        try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? Optional.empty() : Optional.of(Index.singleClass(in));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    /** The names of a class and of all its supertypes, as far as they can be found. */
    public Set<String> supertypes(String className) {
        Set<String> all = new LinkedHashSet<>();
        collectSupertypes(className, all);
        return all;
    }

    private void collectSupertypes(String className, Set<String> all) {
        ClassInfo type = all.add(className) && !className.equals("java.lang.Object") ? find(className) : null;
        if (type != null) {
            type.interfaceNames().forEach(name -> collectSupertypes(name.toString(), all));
            collectSupertypes(String.valueOf(type.superName()), all);
        }
    }

    public boolean isVetoed(ClassInfo type) {
        String prefix = type.name().packagePrefix();
        ClassInfo ofPackage = find(prefix == null ? "package-info" : prefix + ".package-info");
        return type.hasDeclaredAnnotation(VETOED) || (ofPackage != null && ofPackage.hasDeclaredAnnotation(VETOED));
    }

    public static boolean hasCdiConstructor(ClassInfo type) {
        return type.constructors().stream()
                .anyMatch(constructor -> constructor.parametersCount() == 0 || constructor.hasAnnotation(INJECT));
    }

    @Override
    public ClassFileInfo getClassFileInfo(String className) {
        ClassInfo type = find(className);
        if (type == null) {
            throw new ClassFileInfoException("No bytecode for " + className);
        }
        return new Info(type);
    }

    @Override
    public void cleanupAfterBoot() {
        classes.clear();
    }

    @Override
    public void cleanup() {
        classes.clear();
    }

    private final class Info implements ClassFileInfo {
        private final ClassInfo type;

        Info(ClassInfo type) {
            this.type = type;
        }

        @Override
        public String getClassName() {
            return type.name().toString();
        }

        @Override
        public String getSuperclassName() {
            return String.valueOf(type.superName());
        }

        @Override
        public boolean isAnnotationDeclared(Class<? extends Annotation> annotation) {
            return type.hasDeclaredAnnotation(annotation);
        }

        /** What {@code @WithAnnotations} asks: on the type or a member, inherited, or as a meta-annotation. */
        @Override
        public boolean containsAnnotation(Class<? extends Annotation> annotation) {
            DotName wanted = DotName.createSimple(annotation);
            for (String name : supertypes(getClassName())) {
                ClassInfo each = name.startsWith("java.") ? null : find(name);
                if (each != null && each.annotations().stream().anyMatch(found -> counts(found, each, wanted))) {
                    return true;
                }
            }
            return false;
        }

        private boolean counts(AnnotationInstance found, ClassInfo owner, DotName wanted) {
            ClassInfo annotation = find(found.name());
            if (!found.name().equals(wanted) && (annotation == null || !annotation.hasDeclaredAnnotation(wanted))) {
                return false;
            }
            return switch (found.target().kind()) {
                case TYPE -> false;
                case CLASS ->
                    owner == type
                            || (!owner.isInterface()
                                    && annotation != null
                                    && annotation.hasDeclaredAnnotation(Inherited.class));
                case METHOD -> owner == type || isInherited(found.target().asMethod());
                case METHOD_PARAMETER ->
                    owner == type
                            || isInherited(found.target().asMethodParameter().method());
                default -> true;
            };
        }

        private static boolean isInherited(MethodInfo method) {
            // Weld's own reflection counts the constructors of superclasses too, and the TCK expects that.
            return !method.declaringClass().isInterface() || method.isDefault();
        }

        @Override
        public int getModifiers() {
            return type.flags();
        }

        @Override
        public boolean hasCdiConstructor() {
            return IndexedClassFiles.hasCdiConstructor(type);
        }

        @Override
        public boolean isAssignableFrom(Class<?> other) {
            return supertypes(other.getName()).contains(getClassName());
        }

        @Override
        public boolean isAssignableTo(Class<?> other) {
            return other == Object.class || supertypes(getClassName()).contains(other.getName());
        }

        @Override
        public boolean isVetoed() {
            return IndexedClassFiles.this.isVetoed(type);
        }

        @Override
        public NestingType getNestingType() {
            return switch (type.nestingType()) {
                case TOP_LEVEL -> NestingType.TOP_LEVEL;
                case LOCAL -> NestingType.NESTED_LOCAL;
                case ANONYMOUS -> NestingType.NESTED_ANONYMOUS;
                case INNER -> Modifier.isStatic(type.flags()) ? NestingType.NESTED_STATIC : NestingType.NESTED_INNER;
            };
        }
    }
}
