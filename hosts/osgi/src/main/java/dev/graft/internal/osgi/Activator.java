package dev.graft.internal.osgi;

import dev.graft.internal.osgi.loading.ProxyImports;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.weaving.WeavingHook;

/** Starts and stops graft-osgi. */
public final class Activator implements BundleActivator {
    private @Nullable Extender extender;

    @Override
    public void start(BundleContext graft) {
        ProxyImports imports = new ProxyImports(graft.getBundle());
        graft.registerService(WeavingHook.class, imports, null);
        extender = new Extender(graft, imports);
        extender.open();
    }

    @Override
    public void stop(BundleContext graft) {
        if (extender != null) {
            extender.close();
            extender = null;
        }
    }
}
