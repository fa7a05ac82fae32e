package dev.graft.internal.launcher.tomcat;

import dev.graft.internal.launcher.server.WebAppLayout;
import org.apache.catalina.loader.ParallelWebappClassLoader;

/** Tomcat's class loader, with a short way to classes that are on the JVM's own class path. */
final class LayoutLoader extends ParallelWebappClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final boolean sharesClasses;

    LayoutLoader(WebAppLayout layout) {
        super(layout.parent());
        this.sharesClasses = layout.sharesClasses();
    }

    @Override
    public Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        try {
            if (sharesClasses) {
                return getParent().loadClass(name);
            }
        } catch (ClassNotFoundException e) {
            // A jar may have been added since the build.
            return super.loadClass(name, resolve);
        }
        return super.loadClass(name, resolve);
    }
}
