package dev.graft.internal.ejb.descriptor;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import dev.graft.internal.xml.XmlReader;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** All ejb-jar.xml files of an application as one: that in WEB-INF, and any in the META-INF of its classes and jars. */
public final class EjbJar {
    private static final String FILE = "META-INF/ejb-jar.xml";

    private final List<XmlElement> roots = new ArrayList<>();

    private EjbJar() {}

    public static EjbJar of(WebDescriptors descriptors, List<ScannedEntry> entries) {
        EjbJar all = new EjbJar();
        List<Runnable> readers = new ArrayList<>();
        readers.add(() -> all.add("WEB-INF/ejb-jar.xml", () -> descriptors.openInWebInf("ejb-jar.xml")));
        entries.forEach(each -> readers.add(() -> all.addFrom(each.entry())));
        Problems.collect(readers, Runnable::run);
        return all;
    }

    private void addFrom(ClassPathEntry entry) {
        try (Root files = Root.of(entry)) {
            add(entry.name() + "/" + FILE, () -> files.open(FILE));
        } catch (IOException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "Discovery has already reported this entry", e);
        }
    }

    private void add(String file, Opening opening) {
        try (InputStream in = opening.open()) {
            XmlElement root = in == null ? null : XmlReader.read(in, file);
            if (root != null) {
                root.requireOneOf(Set.of("ejb-jar"));
                if (Set.of("true", "1").contains(Objects.toString(root.attribute("metadata-complete"), ""))) {
                    throw new ProblemException(
                            root.location(),
                            "Graft does not honour metadata-complete: it always reads the annotations.",
                            "Remove the attribute.");
                }
                EjbJarElements.check(root);
                roots.add(root);
            }
        } catch (IOException e) {
            throw new ProblemException(file, "It cannot be read: " + e + ".", "Build or copy it again.");
        }
    }

    /** The elements at a path below the root. */
    public List<XmlElement> all(String... path) {
        List<XmlElement> found = roots;
        for (String name : path) {
            found = found.stream()
                    .flatMap(parent -> parent.children(name).stream())
                    .toList();
        }
        return found;
    }

    /** The children of the assembly descriptor that have a name. */
    public List<XmlElement> assembly(String name) {
        return all("assembly-descriptor", name);
    }

    private interface Opening {
        @Nullable
        InputStream open() throws IOException;
    }
}
