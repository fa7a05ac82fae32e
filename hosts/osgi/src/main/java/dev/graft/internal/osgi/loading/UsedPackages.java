package dev.graft.internal.osgi.loading;

import static org.osgi.framework.namespace.BundleNamespace.BUNDLE_NAMESPACE;
import static org.osgi.framework.namespace.PackageNamespace.PACKAGE_NAMESPACE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.resource.Namespace;

/**
 * The packages that a bundle does not import, though those that it imports use them in their signatures. Its own source
 * does without them, but a proxy names every supertype and method of its bean.
 */
final class UsedPackages {
    private UsedPackages() {}

    /** Each package, with the export that the resolver has chosen for the packages that use it. */
    static Map<String, BundleCapability> of(BundleWiring bundle) {
        Map<String, BundleCapability> used = new HashMap<>();
        Deque<BundleCapability> open = new ArrayDeque<>(importsOf(bundle).toList());
        Set<String> known = new HashSet<>();
        open.forEach(export -> known.add(nameOf(export)));
        while (!open.isEmpty()) {
            BundleCapability export = open.pop();
            BundleWiring exporter = export.getRevision().getWiring();
            String uses = export.getDirectives().getOrDefault(Namespace.CAPABILITY_USES_DIRECTIVE, "");
            for (String name : uses.split("\\s*,\\s*", -1)) {
                if (exporter != null && !name.isEmpty() && known.add(name)) {
                    Stream.concat(importsOf(exporter), exportsOf(exporter))
                            .filter(each -> nameOf(each).equals(name))
                            .findFirst()
                            .ifPresent(found -> {
                                used.put(name, found);
                                open.add(found);
                            });
                }
            }
        }
        return used;
    }

    private static Stream<BundleCapability> importsOf(BundleWiring bundle) {
        return Stream.concat(
                all(bundle.getRequiredWires(PACKAGE_NAMESPACE)).map(BundleWire::getCapability),
                all(bundle.getRequiredWires(BUNDLE_NAMESPACE))
                        .map(BundleWire::getProviderWiring)
                        .filter(Objects::nonNull)
                        .flatMap(UsedPackages::exportsOf));
    }

    private static Stream<BundleCapability> exportsOf(BundleWiring bundle) {
        return all(bundle.getCapabilities(PACKAGE_NAMESPACE));
    }

    /** A wiring that is no longer in use answers with null. */
    private static <T> Stream<T> all(List<T> listOrNull) {
        return Stream.ofNullable(listOrNull).flatMap(List::stream);
    }

    private static String nameOf(BundleCapability export) {
        return String.valueOf(export.getAttributes().get(PACKAGE_NAMESPACE));
    }
}
