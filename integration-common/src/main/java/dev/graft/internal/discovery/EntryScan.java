package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexReader;
import org.jboss.jandex.IndexView;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jspecify.annotations.Nullable;

/** Applies CDI's rules for bean archives to one class path entry. */
final class EntryScan {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final String JANDEX = "META-INF/jandex.idx";
    private static final List<String> EXTENSIONS = List.of(
            "META-INF/services/jakarta.enterprise.inject.spi.Extension",
            "META-INF/services/jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension");

    private final ClassPathEntry entry;
    private final boolean main;
    private final DiscoveryRules rules;
    private final KnownLibraries libraries;
    private final BeanDefiningAnnotations beanDefining;
    private final @Nullable ClassHeaders converted;
    private @Nullable BeansDescriptor beansXml;
    private ScannedEntry.Verdict verdict = ScannedEntry.Verdict.NO_BEANS;
    private List<ClassHeader> headers = List.of();
    private List<ClassHeader> unlisted = List.of();

    /** The {@code main} entry has the application's own classes, which {@code webInfBeansXml} describes. {@code converted} is null unless the class loader changes what it reads. */
    EntryScan(
            ClassPathEntry entry,
            boolean main,
            @Nullable BeansDescriptor webInfBeansXml,
            DiscoveryRules rules,
            KnownLibraries libraries,
            BeanDefiningAnnotations beanDefining,
            @Nullable ClassHeaders converted) {
        this.converted = converted;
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
                unlisted = main ? readHeaders(root) : List.of();
                return ScannedEntry.Verdict.MODE_NONE;
            }
            headers = readHeaders(root);
            return ScannedEntry.Verdict.EXPLICIT;
        }
        if (!main && (entry.role() == ClassPathEntry.Role.SERVER || rules.requireBeansXml())) {
            return ScannedEntry.Verdict.NEEDS_BEANS_XML;
        }
        if (hasExtension(root) && !isFatJar(root)) {
            unlisted = main ? readHeaders(root) : List.of();
            if (unlisted.stream().anyMatch(beanDefining::areDeclaredOn)) {
                LOG.warning(
                        Text.plain(entry.name())
                                + " has a CDI extension and no beans.xml, so CDI finds no beans in it. Add an empty WEB-INF/beans.xml.");
            }
            return ScannedEntry.Verdict.HAS_EXTENSION;
        }
        List<ClassHeader> all = readHeaders(root);
        if (all.stream().anyMatch(beanDefining::areDeclaredOn)) {
            headers = all;
            return ScannedEntry.Verdict.IMPLICIT;
        }
        if (main) {
            headers = all;
        } else {
            unlisted = all.stream().filter(ClassHeader::mayRestrictAccess).toList();
        }
        return ScannedEntry.Verdict.NO_BEANS;
    }

    /** A fat jar has the server, Graft, the extensions of all libraries, and the application's beans too. */
    private static boolean isFatJar(Root root) throws IOException {
        return root.has("dev/graft/GraftInitializer.class");
    }

    private static boolean hasExtension(Root root) throws IOException {
        return root.has(EXTENSIONS.get(0)) || root.has(EXTENSIONS.get(1));
    }

    private List<ClassHeader> readHeaders(Root root) throws IOException {
        IndexView index = entry.isJar() ? ownIndex(root) : null;
        List<ClassHeader> all = new ArrayList<>();
        boolean fat = isFatJar(root);
        for (String name : root.classNames()) {
            if (fat && libraries.hasClass(name)) {
                continue;
            }
            // The index of a shaded jar knows only some of its classes.
            ClassInfo indexed = index == null ? null : index.getClassByName(name);
            try {
                ClassHeader header = converted != null
                        ? converted.find(name)
                        : indexed != null ? ClassHeader.of(indexed) : ClassHeader.read(root.bytecode(name));
                if (header != null && header.name().equals(name)) {
                    all.add(header);
                }
            } catch (IOException e) {
                LOG.warning("Graft skips " + Text.plain(name + " in " + entry.name()) + ": " + e.getMessage());
            }
        }
        return all;
    }

    private @Nullable IndexView ownIndex(Root root) {
        try (InputStream in = root.open(JANDEX)) {
            return in == null ? null : new IndexReader(new BufferedInputStream(in)).read();
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.FINE, "Cannot use the index of " + entry.name() + ", so its classes are read", e);
            return null;
        }
    }
}
