package dev.graft.internal.weld;

import java.util.List;
import java.util.function.Predicate;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jboss.weld.bootstrap.spi.BeansXml;
import org.jboss.weld.bootstrap.spi.ClassAvailableActivation;
import org.jboss.weld.bootstrap.spi.Filter;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.SystemPropertyActivation;
import org.jboss.weld.metadata.BeansXmlImpl;
import org.jboss.weld.metadata.ClassAvailableActivationImpl;
import org.jboss.weld.metadata.FilterImpl;
import org.jboss.weld.metadata.FilterPredicate;
import org.jboss.weld.metadata.ScanningPredicate;
import org.jboss.weld.metadata.SystemPropertyActivationImpl;
import org.jboss.weld.metadata.WeldFilterImpl;
import org.jboss.weld.resources.ClassLoaderResourceLoader;
import org.jspecify.annotations.Nullable;

/** Makes the objects in which Weld wants the content of a beans.xml. */
public final class BeansXmlModel {
    private BeansXmlModel() {}

    /** One without filters. */
    public static BeansXml of(
            List<Metadata<String>> alternatives,
            List<Metadata<String>> stereotypes,
            List<Metadata<String>> decorators,
            List<Metadata<String>> interceptors,
            BeanDiscoveryMode mode,
            boolean trim) {
        return new BeansXmlImpl(alternatives, stereotypes, decorators, interceptors, null, null, mode, null, trim);
    }

    public static SystemPropertyActivation ifProperty(String name, @Nullable String value) {
        return new SystemPropertyActivationImpl(name, value);
    }

    public static ClassAvailableActivation ifClass(String name, boolean inverted) {
        return new ClassAvailableActivationImpl(name, inverted);
    }

    public static Filter filter(
            String name,
            List<Metadata<SystemPropertyActivation>> properties,
            List<Metadata<ClassAvailableActivation>> classes) {
        return new FilterImpl(name, properties, classes);
    }

    /** One of Weld's own namespace, which has a name or a pattern. */
    public static Filter weldFilter(
            @Nullable String name,
            List<Metadata<SystemPropertyActivation>> properties,
            List<Metadata<ClassAvailableActivation>> classes,
            @Nullable String pattern) {
        return new WeldFilterImpl(name, properties, classes, pattern);
    }

    /** Tells the class names that a filter matches. Throws if it is not valid. */
    public static Predicate<String> matching(Metadata<Filter> filter, ClassLoader loader) {
        return new FilterPredicate(filter, new ClassLoaderResourceLoader(loader));
    }

    /** Tells the class names that are left. */
    public static Predicate<String> scanning(List<Predicate<String>> includes, List<Predicate<String>> excludes) {
        return new ScanningPredicate<>(includes, excludes);
    }
}
