package dev.graft.internal.discovery;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jspecify.annotations.Nullable;

/** Turns a class path into bean archives. */
public final class Discovery {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final Set<String> ENTERPRISE_BEANS = Set.of(
            "jakarta.ejb.Stateless", "jakarta.ejb.Stateful", "jakarta.ejb.Singleton", "jakarta.ejb.MessageDriven");

    private final ClassLoader loader;
    private final DiscoveryRules rules;
    private final KnownLibraries libraries;
    private final Set<String> addonAnnotations;
    private final ClassHeaders headers;
    private final BeanDefiningAnnotations beanDefining;
    private final List<Problem> problems = new ArrayList<>();

    /** {@code addonAnnotations} are the bean defining annotations that add-ons have declared. */
    public Discovery(ClassLoader loader, DiscoveryRules rules, KnownLibraries libraries, Set<String> addonAnnotations) {
        this.libraries = libraries;
        this.addonAnnotations = addonAnnotations;
        this.loader = loader;
        this.rules = rules;
        this.headers = new ClassHeaders(loader);
        this.beanDefining = new BeanDefiningAnnotations(headers, addonAnnotations);
    }

    /** Fails with the problems of all descriptors at once. */
    public DiscoveredArchives run(ClassPathSource source) throws IOException {
        List<ClassPathEntry> classPath = ClassPath.of(source, loader, libraries);
        ClassPathEntry mainEntry = mainEntry(source, classPath);
        ClassPathEntry wrapper = classPath.stream()
                .filter(entry -> mainEntry != null && mainEntry.isInside(entry))
                .findFirst()
                .orElse(null);
        BeansDescriptor outside = beansXmlOutsideClasses(source, wrapper);
        ClassIndex index = ClassIndex.of(source);
        HeaderReader reader = new HeaderReader(index, libraries, source.convertsClasses() ? headers : null);
        List<EntryScan> scans = classPath.stream()
                .filter(entry -> !entry.equals(wrapper))
                .map(entry ->
                        new EntryScan(entry, entry.equals(mainEntry), outside, rules, libraries, beanDefining, reader))
                .toList();
        for (EntryScan scan : scans) {
            collectProblems(scan::run);
            scan.headers().forEach(headers::remember);
        }
        scans.forEach(scan -> scan.ofPersistenceUnit().forEach(headers::remember));
        index.writeIfChanged();
        Map<String, EntryScan> owners = new DuplicateClasses(loader).ownersIn(scans);
        List<BeanArchive> archives = new ArrayList<>(
                List.of(new BeanArchive(BeanArchive.MAIN, "WEB-INF/classes", outside, List.of(), Set.of())));
        Set<String> ids = new HashSet<>();
        for (EntryScan scan : scans) {
            ScannedEntry scanned = scan.result();
            if (scanned.entry().equals(mainEntry)) {
                collectProblems(() -> archives.set(0, archive(BeanArchive.MAIN, scan, owners)));
            } else if (scanned.verdict().isBeanArchive()) {
                collectProblems(() -> archives.add(archive(uniqueId(scanned.entry(), ids), scan, owners)));
                logIfImplicit(scanned);
            }
        }
        for (BeanArchive archive : archives) {
            if (archive.beansXml() != null) {
                problems.addAll(archive.beansXml().unknownClasses(loader));
            }
        }
        Problems.throwIfAny(problems);
        return new DiscoveredArchives(
                archives, scans.stream().map(EntryScan::result).toList(), headers, addonAnnotations);
    }

    private void collectProblems(Runnable step) {
        try {
            step.run();
        } catch (ProblemException e) {
            problems.addAll(e.list());
        }
    }

    /**
     * WEB-INF/classes, or else the first folder, which is where build tools put the project's own classes, or else the
     * jar that an embedded server was started from.
     */
    private static @Nullable ClassPathEntry mainEntry(ClassPathSource source, List<ClassPathEntry> classPath) {

        String command = System.getProperty("sun.java.command", "");
        return classPath.stream()
                .filter(entry -> entry.role() == ClassPathEntry.Role.CLASSES)
                .min(Comparator.comparing(
                                (ClassPathEntry entry) -> !entry.name().endsWith("-INF/classes"))
                        .thenComparing(entry -> entry.name().matches(".*(test-classes|/test|/test/classes)")))
                .or(() -> classPath.stream()
                        .limit(1)
                        .filter(entry -> !source.isWar() && command.contains(entry.name()))
                        .findFirst())
                .orElse(null);
    }

    /** The one in WEB-INF, or at the root of a Spring Boot jar, where its packaging leaves all of META-INF. */
    private @Nullable BeansDescriptor beansXmlOutsideClasses(ClassPathSource source, @Nullable ClassPathEntry wrapper)
            throws IOException {
        try (InputStream inWebInf = source.openWebInfBeansXml();
                Root root = wrapper == null ? null : Root.of(wrapper);
                InputStream inWrapper = root == null ? null : root.open(Root.BEANS_XML)) {
            if (inWebInf != null) {
                return BeansXmlReader.read(inWebInf, "WEB-INF/beans.xml", rules);
            }
            return inWrapper == null ? null : BeansXmlReader.read(inWrapper, Root.BEANS_XML, rules);
        } catch (ProblemException e) {
            problems.addAll(e.list());
            return null;
        }
    }

    private BeanArchive archive(String id, EntryScan scan, Map<String, EntryScan> owners) {
        BeansDescriptor beansXml = scan.result().beansXml();
        boolean all = beansXml != null && beansXml.mode() == BeanDiscoveryMode.ALL;
        Predicate<String> scanned = beansXml == null ? name -> true : beansXml.scanFilter(loader);
        List<ClassHeader> owned = scan.headers().stream()
                .filter(header -> owners.get(header.name()) == scan)
                .toList();
        List<ClassHeader> included =
                owned.stream().filter(header -> scanned.test(header.name())).toList();
        String name = scan.result().entry().name();
        warn(
                "CDI 4 ignores javax.inject and javax.enterprise annotations. Change them to jakarta.inject and"
                        + " jakarta.enterprise",
                name,
                included.stream().filter(header -> header.mentions().contains(ClassHeader.Mention.JAVAX)));
        warn(
                "There is no EJB container, so @Stateless and its kin mean nothing. Add " + KnownAddons.EJB
                        + ", or use a CDI scope, and @Transactional for transactions,",
                name,
                included.stream()
                        .filter(header -> header.annotations().stream()
                                .anyMatch(
                                        each -> ENTERPRISE_BEANS.contains(each) && !addonAnnotations.contains(each))));
        return new BeanArchive(
                id,
                name,
                beansXml,
                included.stream()
                        .filter(header -> all || beanDefining.areDeclaredOrInheritedBy(header))
                        .map(ClassHeader::name)
                        .toList(),
                owned.stream().map(ClassHeader::name).collect(Collectors.toSet()));
    }

    private static String uniqueId(ClassPathEntry entry, Set<String> taken) {
        String base = entry.isJar() ? entry.name().replaceFirst("(-[0-9].*)?\\.[a-zA-Z]+$", "") : "classes";
        String id = base;
        for (int n = 2; !taken.add(id); n++) {
            id = base + "#" + n;
        }
        return id;
    }

    private static void logIfImplicit(ScannedEntry scanned) {
        if (scanned.verdict() == ScannedEntry.Verdict.IMPLICIT) {
            LOG.info(Text.plain(scanned.entry().name()) + " has no beans.xml, but it has classes with bean defining"
                    + " annotations, so it is a bean archive.");
        }
    }

    private static void warn(String advice, String archive, Stream<ClassHeader> classes) {
        String names = classes.map(ClassHeader::name).collect(joining(", "));
        if (!names.isEmpty()) {
            LOG.warning(advice + " in these classes of " + Text.plain(archive + ": " + names));
        }
    }
}
