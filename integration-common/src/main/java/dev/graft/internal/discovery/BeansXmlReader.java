package dev.graft.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.text.Text;
import dev.graft.internal.weld.BeansXmlModel;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.inject.spi.CDI;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Logger;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jboss.weld.bootstrap.spi.ClassAvailableActivation;
import org.jboss.weld.bootstrap.spi.Filter;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.SystemPropertyActivation;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;

/** Reads a beans.xml of any CDI version. */
final class BeansXmlReader {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String WELD = "http://jboss.org/schema/weld/beans";
    private static final Set<String> CDI = Set.of(
            "",
            "http://java.sun.com/xml/ns/javaee",
            "http://xmlns.jcp.org/xml/ns/javaee",
            "https://jakarta.ee/xml/ns/jakartaee");

    private final List<Metadata<String>> alternatives = new ArrayList<>();
    private final List<Metadata<String>> stereotypes = new ArrayList<>();
    private final List<Metadata<String>> interceptors = new ArrayList<>();
    private final List<Metadata<String>> decorators = new ArrayList<>();
    private final List<Metadata<Filter>> includes = new ArrayList<>();
    private final List<Metadata<Filter>> excludes = new ArrayList<>();
    private boolean trim;

    private BeansXmlReader() {}

    /** {@code file} names the archive and the file in messages. */
    static BeansDescriptor read(InputStream in, String file, DiscoveryRules rules) throws IOException {
        XmlElement root = XmlReader.read(in, file);
        if (root == null) {
            return BeansDescriptor.empty(
                    rules.emptyBeansXmlMeansAll() ? BeanDiscoveryMode.ALL : BeanDiscoveryMode.ANNOTATED);
        }
        if (!root.name().equals("beans") || !CDI.contains(root.namespace())) {
            throw new ProblemException(
                    root.location(),
                    "The root element is " + Text.quoted(root.name()) + " in the namespace "
                            + Text.quoted(root.namespace()) + ".",
                    "Write <beans xmlns=\"https://jakarta.ee/xml/ns/jakartaee\">.");
        }
        return new BeansXmlReader().beans(root);
    }

    private BeansDescriptor beans(XmlElement root) {
        for (XmlElement child : root.children()) {
            if (child.namespace().equals(WELD) && child.name().equals("scan")) {
                scan(child, true);
            } else if (CDI.contains(child.namespace())) {
                switch (child.name()) {
                    case "alternatives" -> names(child, Map.of("class", alternatives, "stereotype", stereotypes));
                    case "interceptors" -> names(child, Map.of("class", interceptors));
                    case "decorators" -> names(child, Map.of("class", decorators));
                    case "scan" -> scan(child, false);
                    case "trim" -> trim = true;
                    default -> unknown(child, root);
                }
            }
        }
        return new BeansDescriptor(
                mode(root), trim, alternatives, stereotypes, interceptors, decorators, includes, excludes);
    }

    private static BeanDiscoveryMode mode(XmlElement root) {
        String mode = Objects.requireNonNullElse(root.attribute("bean-discovery-mode"), "annotated");
        return switch (mode.toLowerCase(Locale.ROOT)) {
            case "all" -> BeanDiscoveryMode.ALL;
            case "annotated" -> BeanDiscoveryMode.ANNOTATED;
            case "none" -> BeanDiscoveryMode.NONE;
            default ->
                throw new ProblemException(
                        root.location(),
                        Text.quoted(mode) + " is not a bean-discovery-mode.",
                        "Write annotated, all or none.");
        };
    }

    private static void names(XmlElement parent, Map<String, List<Metadata<String>>> lists) {
        for (XmlElement child : known(parent, lists.keySet())) {
            requireNonNull(lists.get(child.name())).add(new MetadataImpl<>(child.text(), child.location()));
        }
    }

    private void scan(XmlElement scan, boolean ofWeld) {
        for (XmlElement child : known(scan, ofWeld ? Set.of("include", "exclude") : Set.of("exclude"))) {
            (child.name().equals("include") ? includes : excludes)
                    .add(new MetadataImpl<>(filter(child, ofWeld), child.location()));
        }
    }

    private static Filter filter(XmlElement filter, boolean ofWeld) {
        List<Metadata<SystemPropertyActivation>> properties = new ArrayList<>();
        List<Metadata<ClassAvailableActivation>> classes = new ArrayList<>();
        for (XmlElement condition :
                known(filter, Set.of("if-system-property", "if-class-available", "if-class-not-available"))) {
            String name = condition.requiredAttribute("name");
            if (condition.name().equals("if-system-property")) {
                properties.add(new MetadataImpl<>(
                        BeansXmlModel.ifProperty(name, condition.attribute("value")), condition.location()));
            } else {
                boolean inverted = condition.name().equals("if-class-not-available");
                classes.add(new MetadataImpl<>(BeansXmlModel.ifClass(name, inverted), condition.location()));
            }
        }
        return ofWeld
                ? BeansXmlModel.weldFilter(filter.attribute("name"), properties, classes, filter.attribute("pattern"))
                : BeansXmlModel.filter(filter.requiredAttribute("name"), properties, classes);
    }

    /** The children with one of these names. Warns of the others, unless they are of a foreign namespace. */
    private static List<XmlElement> known(XmlElement parent, Set<String> names) {
        List<XmlElement> known = new ArrayList<>();
        for (XmlElement child : parent.children()) {
            if (CDI.contains(child.namespace()) || child.namespace().equals(parent.namespace())) {
                if (names.contains(child.name())) {
                    known.add(child);
                } else {
                    unknown(child, parent);
                }
            }
        }
        return known;
    }

    private static void unknown(XmlElement element, XmlElement parent) {
        LOG.warning(Text.plain(element.location() + ": CDI has no <" + element.name() + "> inside <" + parent.name()
                + ">, so it is ignored. Correct its name or remove it."));
    }
}
