package dev.graft.internal.osgi.loading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.text.Text;
import dev.graft.spi.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Checks that a bundle has its annotations from where Graft has them. Those of another copy would be passed over. */
public final class SharedApis {
    public static final List<String> OF_CDI = List.of(
            "jakarta.annotation.PostConstruct",
            "jakarta.decorator.Decorator",
            "jakarta.enterprise.context.Dependent",
            "jakarta.enterprise.event.Observes",
            "jakarta.enterprise.inject.Produces",
            "jakarta.enterprise.inject.spi.Extension",
            "jakarta.inject.Inject",
            "jakarta.interceptor.Interceptor",
            "dev.graft.osgi.Service");

    /** A type in a class file, with its package as the group. */
    private static final Pattern DESCRIPTOR = Pattern.compile("L((?:jakarta|dev/graft)[a-z/]*)/[A-Z]\\w*;");

    private SharedApis() {}

    /** {@code classes} has one name for each package. */
    public static void check(List<String> classes, ClassLoader bundle) {
        List<Problem> problems = new ArrayList<>();
        for (String name : classes) {
            Class<?> theirs = Classes.find(name, bundle);
            Class<?> ours = theirs == null ? null : Classes.find(name, SharedApis.class.getClassLoader());
            if (theirs != null && ours != null && theirs != ours) {
                problems.add(new Problem(
                        "the package " + theirs.getPackageName(),
                        "This bundle gets it from " + sourceOf(theirs) + ", and Graft from " + sourceOf(ours) + ".",
                        "Import the package, leave one bundle that exports it, and refresh the bundles."));
            }
        }
        Problems.throwIfAny(problems);
    }

    /** Warns of classes that name one of CDI's packages which the bundle does not import. The JVM drops such annotations. */
    public static void warnOfMissingImports(String bundle, List<String> classes, BundleRoot files) {
        ClassLoader loader = files.wiring().getClassLoader();
        List<String> unseen = OF_CDI.stream()
                .filter(name -> Classes.find(name, loader) == null)
                .map(BundleLoader::packageOf)
                .toList();
        Map<String, String> users = new TreeMap<>();
        for (String name : classes) {
            try {
                DESCRIPTOR
                        .matcher(new String(files.bytecode(name), ISO_8859_1))
                        .results()
                        .map(type -> type.group(1).replace('/', '.'))
                        .filter(unseen::contains)
                        .forEach(missing -> users.putIfAbsent(missing, name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        users.forEach((missing, user) -> Logger.getLogger("dev.graft")
                .warning(Text.plain(bundle + " does not import " + missing + ", so those annotations mean nothing in "
                        + user + " and its other classes. Add the package to Import-Package.")));
    }

    private static String sourceOf(Class<?> type) {
        Bundle source = FrameworkUtil.getBundle(type);
        return source == null
                ? "the framework's class path"
                : Text.plain(source.getSymbolicName() + " " + source.getVersion());
    }
}
