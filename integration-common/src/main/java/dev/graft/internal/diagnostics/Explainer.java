package dev.graft.internal.diagnostics;

import dev.graft.internal.discovery.ClassCatalog;
import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.IndexedClassFiles;
import dev.graft.internal.weld.BeanManagers;
import dev.graft.internal.weld.InjectionTargets;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.internal.weld.WeldBeans;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.MethodInfo;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Answers "why not this one?" for an application whose beans Weld has discovered. */
public final class Explainer {
    private final DiscoveredArchives discovered;
    private final List<WeldManager> managers;
    private final IndexedClassFiles classFiles;
    private final ClassReasons classReasons;
    private @Nullable ClassCatalog catalog;

    public Explainer(DiscoveredArchives discovered, List<WeldManager> managers, ClassLoader loader) {
        this.discovered = discovered;
        this.managers = managers;
        this.classFiles = new IndexedClassFiles(loader);
        this.classReasons = new ClassReasons(discovered, classFiles, loader);
    }

    public synchronized ClassCatalog catalog() {
        if (catalog == null) {
            catalog = new ClassCatalog(discovered);
        }
        return catalog;
    }

    /** The beans of all archives. Each archive has built-in beans of its own, and only the first's are among these. */
    public List<Bean<?>> beans() {
        return managers.stream()
                .flatMap(manager -> BeanManagers.beansOf(manager).stream()
                        .filter(bean -> manager.equals(managers.get(0)) || !WeldBeans.isBuiltIn(bean)))
                .distinct()
                .toList();
    }

    /** The injection points of a servlet, a filter or a listener. */
    public static <T> Set<InjectionPoint> pointsOf(Class<T> component, WeldManager manager) {
        try {
            return InjectionTargets.pointsOf(component, manager);
        } catch (RuntimeException | LinkageError notForCdi) {
            return Set.of();
        }
    }

    /** The jar or folder that a class is in. */
    public String placeOf(Class<?> type) {
        ClassCatalog.Entry found = catalog().find(type.getName());
        return found == null ? "the container" : found.place().entry().name();
    }

    /** For a class on the class path that is not a bean. */
    public Reason whyNotABean(ClassCatalog.Entry found) {
        return classReasons.whyNotABean(found);
    }

    /** The beans, classes and producers that have the raw type but are not among the {@code winners}, and why. */
    public List<Candidate> losers(Type type, Set<Annotation> qualifiers, WeldManager asking, Set<Bean<?>> winners) {
        Class<?> raw = JavaTypes.boxed(JavaTypes.raw(type));
        List<Candidate> losers = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (Bean<?> bean : beans()) {
            known.add(Names.of(bean));
            if (!winners.contains(bean) && hasRawType(bean, raw)) {
                losers.add(new Candidate(
                        Names.of(bean), placeOf(bean.getBeanClass()), whyNot(bean, type, qualifiers, asking)));
            }
        }
        for (ClassCatalog.Entry found : catalog().all()) {
            ClassHeader header = found.header();
            String place = found.place().entry().name();
            if (!known.contains(header.name())
                    && discovered.headers().isSubtype(header, raw.getName())
                    && classReasons.isConcrete(header)) {
                losers.add(new Candidate(header.name(), place, whyNotABean(found)));
            }
            for (String producer : producersOf(header, raw)) {
                if (!known.contains(producer)) {
                    Reason reason = known.contains(header.name())
                            ? ClassReasons.notEnabled()
                            : inAClassThat(whyNotABean(found));
                    losers.add(new Candidate(producer, place, reason));
                }
            }
        }
        return losers;
    }

    private static Reason inAClassThat(Reason reason) {
        return new Reason("is a producer in a class that " + reason.why(), reason.remedy());
    }

    private static boolean hasRawType(Bean<?> bean, Class<?> raw) {
        Class<?> declared = WeldBeans.declaredTypeOf(bean);
        return (declared != null && raw.isAssignableFrom(JavaTypes.boxed(declared)))
                || bean.getTypes().stream().anyMatch(type -> JavaTypes.raw(type) == raw);
    }

    private static Reason whyNot(Bean<?> bean, Type type, Set<Annotation> qualifiers, WeldManager asking) {
        if (!asking.isMatchingBean(bean.getTypes(), Set.of(), type, Set.of())) {
            Class<?> raw = JavaTypes.raw(type);
            return bean.getTypes().stream()
                    .filter(each -> JavaTypes.raw(each) == raw)
                    .findFirst()
                    .map(each -> new Reason("has the type " + each.getTypeName(), "Make the type arguments agree."))
                    .orElseGet(() -> new Reason("lacks that type, because of @Typed", "Add the type to @Typed."));
        }
        if (!asking.isMatchingBean(Set.of(type), bean.getQualifiers(), type, qualifiers)) {
            return new Reason(
                    "has a different qualifier: " + Names.of(bean.getQualifiers()),
                    "Give the injection point and the bean the same qualifiers.");
        }
        if (!asking.getBeans(type, qualifiers.toArray(Annotation[]::new)).contains(bean)) {
            return ClassReasons.notEnabled();
        }
        return new Reason(
                bean.isAlternative() ? "is an alternative with a lower priority" : "gives way to an alternative",
                "Disable that alternative, or make this one an alternative with a higher priority.");
    }

    private List<String> producersOf(ClassHeader header, Class<?> raw) {
        ClassInfo type =
                header.mentions().contains(ClassHeader.Mention.PRODUCES) ? classFiles.find(header.name()) : null;
        List<String> producers = new ArrayList<>();
        for (AnnotationInstance produces :
                type == null ? List.<AnnotationInstance>of() : type.annotations(Produces.class)) {
            if (produces.target() instanceof MethodInfo method
                    && isA(method.returnType().name(), raw)) {
                producers.add(header.name() + "." + method.name() + "()");
            } else if (produces.target() instanceof FieldInfo field
                    && isA(field.type().name(), raw)) {
                producers.add(header.name() + "." + field.name());
            }
        }
        return producers;
    }

    private boolean isA(DotName type, Class<?> raw) {
        return classFiles.supertypes(type.toString()).contains(raw.getName());
    }

    /**
     * Something that might have been injected.
     *
     * @param name the class or the producer
     * @param place its jar or folder
     * @param reason why it is not
     */
    public record Candidate(String name, String place, Reason reason) {
        @Override
        public String toString() {
            return name + " (in " + place + ") " + reason.why() + ".";
        }
    }
}
