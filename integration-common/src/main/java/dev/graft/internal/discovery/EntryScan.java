package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.logging.Logger;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jspecify.annotations.Nullable;

/** Applies CDI's rules for bean archives to one class path entry. */
final class EntryScan {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private static final List<String> EXTENSIONS = List.of(
            "META-INF/services/jakarta.enterprise.inject.spi.Extension",
            "META-INF/services/jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension");

    private final ClassPathEntry entry;
    private final boolean main;
    private final DiscoveryRules rules;
    private final KnownLibraries libraries;
    private final BeanDefiningAnnotations beanDefining;
    private final HeaderReader reader;
    private @Nullable BeansDescriptor beansXml;
    private ScannedEntry.Verdict verdict = ScannedEntry.Verdict.NO_BEANS;
    private List<ClassHeader> headers = List.of();
    private List<ClassHeader> unlisted = List.of();
    private List<ClassHeader> ofPersistenceUnit = List.of();

    /** The {@code main} entry has the application's own classes, which {@code webInfBeansXml} describes.  */
    EntryScan(
            ClassPathEntry entry,
            boolean main,
            @Nullable BeansDescriptor webInfBeansXml,
            DiscoveryRules rules,
            KnownLibraries libraries,
            BeanDefiningAnnotations beanDefining,
            HeaderReader reader) {
        this.reader = reader;
        this.entry = entry;
        this.main = main;
        this.beansXml = main ? webInfBeansXml : null;
        this.rules = rules;
        this.libraries = libraries;
        this.beanDefining = beanDefining;
    }

    ScannedEntry result() {
        return new ScannedEntry(entry, verdict, beansXml, unlisted);
    }

    /** The classes of a bean archive. Empty for any other entry. */
    List<ClassHeader> headers() {
        return headers;
    }

    /** The classes of a jar that has no beans, and may have entities. */
    List<ClassHeader> ofPersistenceUnit() {
        return ofPersistenceUnit;
    }

    void run() {
        if (!main && rules.excludes(entry.name())) {
            verdict = ScannedEntry.Verdict.EXCLUDED;
            return;
        }
        if (libraries.hasJar(entry.name())) {
            verdict = ScannedEntry.Verdict.PART_OF_SERVER;
            return;
        }
        try (Root root = Root.of(entry)) {
            verdict = scan(root);
        } catch (IOException e) {
            if (beansXml != null) {
                throw new ProblemException(entry.name(), "It cannot be read: " + e + ".", "Build or copy it again.");
            }
            // The class loader passes over such an entry too.
            LOG.warning("Graft cannot read " + Text.plain(entry.name()) + " and finds no beans in it: " + e);
        }
    }

    private ScannedEntry.Verdict scan(Root root) throws IOException {
        try (InputStream in = root.open(Root.BEANS_XML)) {
            if (in != null) {
                BeansDescriptor own = BeansXmlReader.read(in, entry.name() + "/" + Root.BEANS_XML, rules);
                beansXml = beansXml == null ? own : beansXml.and(own);
            }
        }
        if (beansXml != null) {
            if (beansXml.mode() == BeanDiscoveryMode.NONE) {
                unlisted = main ? reader.all(entry, root) : List.of();
                return ScannedEntry.Verdict.MODE_NONE;
            }
            headers = reader.all(entry, root);
            return ScannedEntry.Verdict.EXPLICIT;
        }
        if (!main && (entry.role() == ClassPathEntry.Role.SERVER || rules.requireBeansXml())) {
            return ScannedEntry.Verdict.NEEDS_BEANS_XML;
        }
        if (hasExtension(root) && !HeaderReader.isFatJar(root)) {
            unlisted = main ? reader.all(entry, root) : List.of();
            if (hasBeans(unlisted)) {
                LOG.warning(
                        Text.plain(entry.name())
                                + " has a CDI extension and no beans.xml, so CDI finds no beans in it. Add an empty WEB-INF/beans.xml.");
            }
            return ScannedEntry.Verdict.HAS_EXTENSION;
        }
        boolean hasUnit = root.has("META-INF/persistence.xml");
        List<ClassHeader> all = reader.allIf(annotated -> main || hasUnit || hasBeans(annotated), entry, root);
        if (hasBeans(all)) {
            headers = all;
            return ScannedEntry.Verdict.IMPLICIT;
        }
        if (main) {
            headers = all;
        } else {
            unlisted = all.stream().filter(ClassHeader::mayRestrictAccess).toList();
            ofPersistenceUnit = hasUnit ? all : List.of();
        }
        return ScannedEntry.Verdict.NO_BEANS;
    }

    private boolean hasBeans(List<ClassHeader> classes) {
        return classes.stream().anyMatch(beanDefining::areDeclaredOn);
    }

    private static boolean hasExtension(Root root) throws IOException {
        return root.has(EXTENSIONS.get(0)) || root.has(EXTENSIONS.get(1));
    }
}
