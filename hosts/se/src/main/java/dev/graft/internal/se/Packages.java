package dev.graft.internal.se;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.discovery.ClassPath;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.discovery.Root;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/** Lists the classes of a package. A jar need not have entries for its folders, so a class loader cannot be asked. */
final class Packages {
    private Packages() {}

    static List<String> classesIn(String name, boolean recursively, ClassLoader loader) {
        Pattern inside =
                Pattern.compile(Pattern.quote(name.isEmpty() ? "" : name + ".") + (recursively ? ".+" : "[^.]+"));
        List<String> found = new ArrayList<>();
        try {
            for (ClassPathEntry entry : ClassPath.of(ClassPathSource.OF_LOADER, loader, KnownLibraries.OF_CORE)) {
                try (Root files = Root.of(entry)) {
                    files.classNames().stream()
                            .filter(inside.asMatchPredicate())
                            .forEach(found::add);
                } catch (IOException e) {
                    Logger.getLogger("dev.graft").log(Level.FINE, "The class loader passes over such an entry too", e);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (found.isEmpty()) {
            throw new ProblemException(
                    "the package " + name,
                    "No class of it is on the class path.",
                    "Add its classes one by one, with addBeanClasses().");
        }
        return found;
    }
}
