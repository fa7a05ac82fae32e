package dev.graft.internal.osgi.loading;

import dev.graft.internal.loading.Classes;
import dev.graft.internal.weld.ProxyTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Gives a bundle with beans the dynamic imports that its proxies need. It changes no class. A proxy has to be in the
 * bundle's own class loader, or it could not stand in for a package-private method.
 */
public final class ProxyImports implements WeavingHook {
    private final Bundle graft;

    /** The wirings that have been looked at. */
    private final Map<BundleWiring, Boolean> seen = Collections.synchronizedMap(new WeakHashMap<>());

    public ProxyImports(Bundle graft) {
        this.graft = graft;
    }

    @Override
    public void weave(WovenClass woven) {
        BundleWiring wiring = woven.getBundleWiring();
        // Graft's own classes are loaded from inside this method.
        if (wiring.getBundle().equals(graft) || seen.containsKey(wiring)) {
            return;
        }
        try {
            if (new BundleRoot(wiring).hasBeansXml()) {
                woven.getDynamicImports().addAll(importsFor(wiring));
            }
        } catch (RuntimeException e) {
            // The framework would fail the class, and never call this hook again.
            Logger.getLogger("dev.graft").log(Level.FINE, "Cannot add imports to " + wiring.getBundle(), e);
        }
        seen.put(wiring, true);
    }

    private List<String> importsFor(BundleWiring wiring) {
        // The attribute is mandatory, which keeps Weld's packages from all other importers.
        List<String> imports = new ArrayList<>(List.of("org.jboss.weld.*;graft=proxies" + from(graft)));
        UsedPackages.of(wiring)
                .forEach((name, export) ->
                        imports.add(name + from(export.getRevision().getBundle())));
        return imports;
    }

    private static String from(Bundle exporter) {
        return exporter.getBundleId() == 0 || exporter.getSymbolicName() == null
                ? ""
                : ";bundle-symbolic-name=\"" + exporter.getSymbolicName() + "\"";
    }

    /**
     * Has the framework call this hook for a bundle, which it does only when it loads a class. False if the bundle had
     * loaded all its classes before Graft started, or is still wired to an earlier Graft.
     */
    public boolean addTo(BundleWiring wiring) throws IOException {
        ClassLoader loader = wiring.getClassLoader();
        List<String> classes = new BundleRoot(wiring).classNames();
        for (int i = 0; i < classes.size() && !seen.containsKey(wiring); i++) {
            Class<?> unused = Classes.find(classes.get(i), loader);
        }
        return classes.isEmpty()
                || Classes.find(ProxyTypes.commonInterface().getName(), loader) == ProxyTypes.commonInterface();
    }
}
