package dev.graft.internal.persistence.descriptor;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A unit and its place.
 *
 * @param unit what its persistence.xml says
 * @param root the jar or folder that has that file
 */
public record DeclaredUnit(UnitDescription unit, ClassPathEntry root) {
    /** Those of every persistence.xml. Fails with all files that cannot be read. */
    public static List<DeclaredUnit> allOf(ClassLoader loader) throws IOException {
        List<DeclaredUnit> all = new ArrayList<>();
        Problems.collect(Collections.list(loader.getResources(PersistenceXml.PATH)), file -> {
            ClassPathEntry root = ClassPathEntry.holding(file, PersistenceXml.PATH);
            String name = root.name() + "/" + PersistenceXml.PATH;
            try (Root files = Root.of(root);
                    InputStream in = requireNonNull(files.open(PersistenceXml.PATH))) {
                for (UnitDescription unit : PersistenceXml.read(in, name)) {
                    // Jetty shows the classes of a WAR that it does not unpack twice.
                    if (all.stream().noneMatch(earlier -> earlier.unit.equals(unit))) {
                        all.add(new DeclaredUnit(unit, root));
                    }
                }
            } catch (IOException e) {
                throw new ProblemException(name, "It cannot be read: " + e + ".", "Build or copy it again.");
            }
        });
        return all;
    }
}
