package dev.graft.internal.osgi.loading;

import java.net.URL;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/** What a container sees: the classes of its bundle, and behind them those of the {@link UsedPackages}. */
public final class BundleLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final Map<String, BundleCapability> used;

    public BundleLoader(BundleWiring bundle) {
        super(bundle.getBundle().getSymbolicName(), bundle.getClassLoader());
        this.used = UsedPackages.of(bundle);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ClassLoader other = loaderOf(name);
        if (other == null) {
            throw new ClassNotFoundException(name);
        }
        return other.loadClass(name);
    }

    /** Discovery reads the superclasses of a bean, and the annotations on its annotations. */
    @Override
    protected @Nullable URL findResource(String path) {
        ClassLoader other = path.endsWith(".class")
                ? loaderOf(path.substring(0, path.lastIndexOf('.')).replace('/', '.'))
                : null;
        return other == null ? null : other.getResource(path);
    }

    private @Nullable ClassLoader loaderOf(String className) {
        BundleCapability export = used.get(packageOf(className));
        BundleWiring exporter = export == null ? null : export.getRevision().getWiring();
        return exporter == null ? null : exporter.getClassLoader();
    }

    static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }
}
