package dev.graft.internal.discovery;

import dev.graft.internal.problem.Problem;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import jakarta.servlet.ServletContext;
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
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jspecify.annotations.Nullable;

/** Turns a class path into bean archives. */
public final class Discovery {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final ClassLoader loader;
    private final DiscoveryRules rules;
    private final BeanDefiningAnnotations beanDefining;
    private final List<Problem> problems = new ArrayList<>();

    public Discovery(ClassLoader loader, DiscoveryRules rules) {
        this.loader = loader;
        this.rules = rules;
        this.beanDefining = new BeanDefiningAnnotations(loader);
    }

    /** Fails with the problems of all descriptors at once. */
    public Discovered run(ServletContext context, List<ClassPathEntry> classPath) throws IOException {
        BeansDescriptor webInf = webInfBeansXml(context);
        List<EntryScan> scans = new ArrayList<>();
        List<EntryScan> main = new ArrayList<>();
        List<ClassPathEntry> mainEntries = mainEntries(classPath);
        for (ClassPathEntry entry : classPath) {
            boolean isMain = mainEntries.contains(entry);
            EntryScan scan = new EntryScan(entry, isMain ? webInf : null, rules, beanDefining);
            try {
                scan.run();
            } catch (Problems e) {
                problems.addAll(e.list());
            }
            scan.headers().forEach(beanDefining::remember);
            scans.add(scan);
            if (isMain) {
                main.add(scan);
            }
        }
        Problems.throwIfAny(problems);
        Map<String, EntryScan> owners = new DuplicateClasses(loader).ownersIn(scans);
        List<BeanArchive> archives = new ArrayList<>();
        archives.add(archive(BeanArchive.MAIN, main, webInf, owners));
        Set<String> ids = new HashSet<>();
        for (EntryScan scan : scans) {
            if (!main.contains(scan) && scan.result().verdict().isBeanArchive()) {
                archives.add(archive(uniqueId(scan.result().entry(), ids), List.of(scan), null, owners));
                logIfImplicitJar(scan.result());
            }
        }
        archives.forEach(archive -> {
            if (archive.beansXml() != null) {
                problems.addAll(archive.beansXml().unknownClasses(loader));
            }
        });
        Problems.throwIfAny(problems);
        return new Discovered(archives, scans.stream().map(EntryScan::result).toList());
    }

    /** WEB-INF/classes, or else the first folder, which is where build tools put the project's own classes. */
    private static List<ClassPathEntry> mainEntries(List<ClassPathEntry> classPath) {
        return classPath.stream()
                .filter(entry -> entry.role() == ClassPathEntry.Role.CLASSES)
                .min(Comparator.comparing(
                                (ClassPathEntry entry) -> !entry.name().endsWith("-INF/classes"))
                        .thenComparing(entry -> entry.name().endsWith("test-classes")))
                .stream()
                .toList();
    }

    private @Nullable BeansDescriptor webInfBeansXml(ServletContext context) throws IOException {
        try (InputStream in = context.getResourceAsStream("/WEB-INF/beans.xml")) {
            return in == null ? null : BeansXmlReader.read(in, "WEB-INF/beans.xml", rules);
        } catch (Problems e) {
            problems.addAll(e.list());
            return null;
        }
    }

    private BeanArchive archive(
            String id, List<EntryScan> scans, @Nullable BeansDescriptor otherwise, Map<String, EntryScan> owners) {
        if (scans.isEmpty()) {
            return new BeanArchive(id, "WEB-INF/classes", otherwise, List.of(), Set.of());
        }
        EntryScan scan = scans.get(0);
        BeansDescriptor beansXml = scan.result().beansXml();
        boolean all = beansXml != null && beansXml.mode() == BeanDiscoveryMode.ALL;
        Predicate<String> scanned = beansXml == null ? name -> true : beansXml.scanFilter(loader);
        List<String> candidates = new ArrayList<>();
        Set<String> classes = new HashSet<>();
        List<String> javax = new ArrayList<>();
        for (ClassHeader header : scan.headers()) {
            if (owners.get(header.name()) != scan) {
                continue;
            }
            classes.add(header.name());
            if (scanned.test(header.name())) {
                if (all || beanDefining.areDeclaredOrInheritedBy(header)) {
                    candidates.add(header.name());
                }
                if (header.usesJavax()) {
                    javax.add(header.name());
                }
            }
        }
        String name = scan.result().entry().name();
        warnOfJavax(name, javax);
        return new BeanArchive(id, name, beansXml, candidates, classes);
    }

    private static String uniqueId(ClassPathEntry entry, Set<String> taken) {
        String base = entry.isJar() ? entry.name().replaceFirst("(-[0-9].*)?\\.[a-zA-Z]+$", "") : "classes";
        String id = base;
        for (int n = 2; !taken.add(id); n++) {
            id = base + "#" + n;
        }
        return id;
    }

    private static void logIfImplicitJar(ScannedEntry scanned) {
        if (scanned.verdict() == ScannedEntry.Verdict.IMPLICIT
                && scanned.entry().isJar()) {
            LOG.info(Text.plain(scanned.entry().name()) + " has no beans.xml, but it has classes with bean defining"
                    + " annotations, so it is a bean archive.");
        }
    }

    private static void warnOfJavax(String archive, List<String> classes) {
        if (!classes.isEmpty()) {
            LOG.warning("CDI 4 ignores javax.inject and javax.enterprise annotations. Change them to jakarta.inject and"
                    + " jakarta.enterprise in these classes of "
                    + Text.plain(archive + ": " + String.join(", ", classes)));
        }
    }
}
