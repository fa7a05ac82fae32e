package dev.graft.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.BeansDescriptor;
import dev.graft.internal.discovery.ClassCatalog;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.settings.CoreSettings;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;

/** Tells why a class on the class path is not a bean, going through the rules in the order that discovery does. */
public final class ClassReasons {
    private final DiscoveredArchives discovered;
    private final IndexedClassFiles classFiles;
    private final ClassLoader loader;

    ClassReasons(DiscoveredArchives discovered, IndexedClassFiles classFiles, ClassLoader loader) {
        this.discovered = discovered;
        this.classFiles = classFiles;
        this.loader = loader;
    }

    /** For a class that is known not to be a bean. */
    Reason whyNotABean(ClassCatalog.Entry found) {
        ClassHeader header = found.header();
        ClassInfo type = classFiles.find(header.name());
        return Stream.<Supplier<Optional<Reason>>>of(
                        () -> type == null ? Optional.empty() : ofShape(type),
                        () -> ofArchive(found.place(), header),
                        () -> ofAnnotations(found.place(), header),
                        () -> ofMissingClass(header.name()),
                        () -> ofAlternative(header))
                .flatMap(rule -> rule.get().stream())
                .findFirst()
                .orElseGet(() -> reason(
                                "has been removed by an extension, or is specialized by another bean",
                                "Look for a ProcessAnnotatedType or ProcessBeanAttributes observer that vetoes it.")
                        .orElseThrow());
    }

    /** Whether it could ever have instances. */
    boolean isConcrete(ClassHeader header) {
        ClassInfo type = classFiles.find(header.name());
        return type != null
                && !Modifier.isAbstract(type.flags())
                && type.nestingType() != ClassInfo.NestingType.ANONYMOUS;
    }

    private Optional<Reason> ofShape(ClassInfo type) {
        if (classFiles.isVetoed(type)) {
            return reason("is @Vetoed, itself or through its package", "Remove @Vetoed.");
        }
        if (Modifier.isAbstract(type.flags()) || type.isEnum()) {
            return reason(
                    type.isInterface() ? "is an interface" : type.isEnum() ? "is an enum" : "is abstract",
                    "Write a bean that implements it, or a producer.");
        }
        if (type.nestingType() != ClassInfo.NestingType.TOP_LEVEL && !Modifier.isStatic(type.flags())) {
            return reason("is an inner class", "Make it static.");
        }
        if (!IndexedClassFiles.hasCdiConstructor(type)) {
            return reason(
                    "has neither a constructor with @Inject nor one without parameters",
                    "Annotate a constructor with @Inject.");
        }
        return Optional.empty();
    }

    private Optional<Reason> ofArchive(ScannedEntry place, ClassHeader header) {
        BeansDescriptor beansXml = place.beansXml();
        String producer = " Or write a producer for it.";
        String kind = place.entry().isJar() ? "jar" : "folder";
        String addBeansXml = "Add META-INF/beans.xml to that " + kind + ".";
        return switch (place.verdict()) {
            case EXCLUDED ->
                reason(
                        "is in a jar that " + CoreSettings.EXCLUDE_JARS.key() + " excludes",
                        "Take the jar out of that setting.");
            case MODE_NONE ->
                reason(
                        "is in an archive whose beans.xml has bean-discovery-mode=\"none\"",
                        "Change the mode to annotated." + producer);
            case NEEDS_BEANS_XML ->
                reason(
                        "is in a " + kind + " that is not a bean archive: it has no beans.xml, which "
                                + (place.entry().role() == ClassPathEntry.Role.SERVER
                                        ? "a jar of the server needs"
                                        : CoreSettings.REQUIRE_BEANS_XML.key() + " demands"),
                        addBeansXml + producer);
            case HAS_EXTENSION ->
                reason(
                        "is in a " + kind + " that is not a bean archive: it has an extension and no beans.xml",
                        addBeansXml + producer);
            case NO_BEANS, PART_OF_SERVER ->
                place.entry().isJar()
                        ? reason(
                                "is in a jar that is not a bean archive: it has no beans.xml, and no class with a bean defining annotation",
                                "Give the class a scope, such as @ApplicationScoped or @Dependent." + producer)
                        : Optional.empty();
            case EXPLICIT, IMPLICIT ->
                beansXml != null && !beansXml.scanFilter(loader).test(header.name())
                        ? reason("is left out by <scan> in the beans.xml of its archive", "Change that filter.")
                        : Optional.empty();
        };
    }

    private Optional<Reason> ofAnnotations(ScannedEntry place, ClassHeader header) {
        BeansDescriptor beansXml = place.beansXml();
        boolean all = beansXml != null && beansXml.mode() == BeanDiscoveryMode.ALL;
        boolean singleton = header.annotations().contains(Singleton.class.getName());
        if (discovered.hasBeanDefiningAnnotation(header)
                || (all && (singleton || !requireNonNull(beansXml).trim()))) {
            return Optional.empty();
        }
        String lacks = "has no bean defining annotation";
        if (header.mentions().contains(ClassHeader.Mention.JAVAX)) {
            return reason(lacks + ", since CDI 4 ignores those of javax", "Change its javax imports to jakarta.");
        }
        String detail = all ? ", and its beans.xml has <trim/>" : singleton ? " (@Singleton is not one)" : "";
        return reason(lacks + detail, "Give it a scope, such as @ApplicationScoped or @Dependent.");
    }

    private Optional<Reason> ofMissingClass(String className) {
        try {
            for (Class<?> each = Class.forName(className, false, loader); each != null; each = each.getSuperclass()) {
                Stream.of(each.getDeclaredFields()).forEach(Field::getGenericType);
                Stream.of(each.getDeclaredMethods()).forEach(Method::toGenericString);
                Stream.of(each.getDeclaredConstructors()).forEach(Constructor::toGenericString);
                Type unused = each.getGenericSuperclass();
            }
            return Optional.empty();
        } catch (TypeNotPresentException e) {
            return missing(e.typeName());
        } catch (NoClassDefFoundError | ClassNotFoundException e) {
            return missing(String.valueOf(e.getMessage()).replace('/', '.'));
        } catch (LinkageError e) {
            return reason("cannot be loaded: " + e, "Compile it again for this Java and these libraries.");
        }
    }

    private static Optional<Reason> missing(String className) {
        return reason("needs the class " + className + ", which is missing", "Add the jar that has " + className + ".");
    }

    private Optional<Reason> ofAlternative(ClassHeader header) {
        boolean alternative = header.annotations().stream().anyMatch(name -> {
            ClassHeader stereotype = discovered.headers().find(name);
            return name.equals(Alternative.class.getName())
                    || (stereotype != null && stereotype.annotations().contains(Alternative.class.getName()));
        });
        if (alternative && !header.annotations().contains(Priority.class.getName())) {
            return Optional.of(notEnabled());
        }
        boolean interceptor = header.annotations().contains(Interceptor.class.getName())
                || header.annotations().contains(Decorator.class.getName());
        return interceptor
                ? reason(
                        "is an interceptor or a decorator, and those cannot be injected",
                        "Move the code that you need into a bean.")
                : Optional.empty();
    }

    static Reason notEnabled() {
        return new Reason(
                "is an alternative that is not enabled here",
                "Give it a @Priority, or list it under <alternatives> in the beans.xml of the archive that injects it.");
    }

    private static Optional<Reason> reason(String why, String remedy) {
        return Optional.of(new Reason(why, remedy));
    }
}
