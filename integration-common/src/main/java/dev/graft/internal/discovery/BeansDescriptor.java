package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeansXmlModel;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jboss.weld.bootstrap.spi.BeansXml;
import org.jboss.weld.bootstrap.spi.Filter;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;

/**
 * The content of a beans.xml. Each name carries the file and line where it stands.
 *
 * @param mode the bean discovery mode
 * @param trim whether it has {@code <trim/>}
 * @param alternatives the selected alternative classes
 * @param stereotypes the selected alternative stereotypes
 * @param interceptors the enabled interceptors
 * @param decorators the enabled decorators
 * @param includes Weld's own include filters
 * @param excludes the exclude filters
 */
public record BeansDescriptor(
        BeanDiscoveryMode mode,
        boolean trim,
        List<Metadata<String>> alternatives,
        List<Metadata<String>> stereotypes,
        List<Metadata<String>> interceptors,
        List<Metadata<String>> decorators,
        List<Metadata<Filter>> includes,
        List<Metadata<Filter>> excludes) {

    static BeansDescriptor empty(BeanDiscoveryMode mode) {
        return new BeansDescriptor(mode, false, List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
    }

    /** One that only enables classes, each given by its name. {@code where} stands for the file in messages. */
    public static BeansDescriptor enabling(
            String where,
            List<String> alternatives,
            List<String> stereotypes,
            List<String> interceptors,
            List<String> decorators) {
        Function<List<String>, List<Metadata<String>>> placed = names -> names.stream()
                .distinct()
                .<Metadata<String>>map(name -> new MetadataImpl<>(name, where))
                .toList();
        return new BeansDescriptor(
                BeanDiscoveryMode.ANNOTATED,
                false,
                placed.apply(alternatives),
                placed.apply(stereotypes),
                placed.apply(interceptors),
                placed.apply(decorators),
                List.of(),
                List.of());
    }

    /** The same, but that it no longer enables some classes. */
    BeansDescriptor without(Set<String> classes) {
        UnaryOperator<List<Metadata<String>>> rest = names -> names.stream()
                .filter(name -> !classes.contains(name.getValue()))
                .toList();
        return new BeansDescriptor(
                mode,
                trim,
                rest.apply(alternatives),
                stereotypes,
                rest.apply(interceptors),
                rest.apply(decorators),
                includes,
                excludes);
    }

    /** Two descriptors of one archive as one. The wider mode holds. */
    BeansDescriptor and(BeansDescriptor other) {
        boolean all = mode == BeanDiscoveryMode.ALL || other.mode == BeanDiscoveryMode.ALL;
        return new BeansDescriptor(
                all ? BeanDiscoveryMode.ALL : mode == other.mode ? mode : BeanDiscoveryMode.ANNOTATED,
                all && trimsIfAll() && other.trimsIfAll(),
                union(alternatives, other.alternatives),
                union(stereotypes, other.stereotypes),
                union(interceptors, other.interceptors),
                union(decorators, other.decorators),
                union(includes, other.includes),
                union(excludes, other.excludes));
    }

    public BeansDescriptor untrimmed() {
        return new BeansDescriptor(
                mode, false, alternatives, stereotypes, interceptors, decorators, includes, excludes);
    }

    private boolean trimsIfAll() {
        return trim || mode != BeanDiscoveryMode.ALL;
    }

    private static <T> List<Metadata<T>> union(List<Metadata<T>> first, List<Metadata<T>> second) {
        Set<T> known = first.stream().map(Metadata::getValue).collect(Collectors.toSet());
        return Stream.concat(first.stream(), second.stream().filter(item -> !known.contains(item.getValue())))
                .toList();
    }

    public boolean enablesAnything() {
        return names().findAny().isPresent();
    }

    private Stream<Metadata<String>> names() {
        return Stream.of(alternatives, stereotypes, interceptors, decorators).flatMap(List::stream);
    }

    /** Accepts the names of the classes that {@code <scan>} lets through. */
    public Predicate<String> scanFilter(ClassLoader loader) {
        if (includes.isEmpty() && excludes.isEmpty()) {
            return name -> true;
        }
        return BeansXmlModel.scanning(predicates(includes, loader), predicates(excludes, loader));
    }

    private static List<Predicate<String>> predicates(List<Metadata<Filter>> filters, ClassLoader loader) {
        List<Predicate<String>> predicates = new ArrayList<>();
        for (Metadata<Filter> filter : filters) {
            try {
                predicates.add(BeansXmlModel.matching(filter, loader));
            } catch (RuntimeException e) {
                throw new ProblemException(
                        filter.getLocation(),
                        "The filter is not valid: " + e.getMessage(),
                        "Name a class, a package as in com.example.*, or a tree as in com.example.**.");
            }
        }
        return predicates;
    }

    List<Problem> unknownClasses(ClassLoader loader) {
        return names().filter(name -> loader.getResource(name.getValue().replace('.', '/') + ".class") == null)
                .map(name -> new Problem(
                        name.getLocation(),
                        "There is no class " + Text.quoted(name.getValue()) + ".",
                        "Correct the name (a nested class is written Outer$Inner), or add the jar that has it."))
                .toList();
    }

    /** The form that Weld takes. Discovery has applied the filters already. */
    public BeansXml toWeld() {
        return BeansXmlModel.of(alternatives, stereotypes, decorators, interceptors, mode, trim);
    }
}
