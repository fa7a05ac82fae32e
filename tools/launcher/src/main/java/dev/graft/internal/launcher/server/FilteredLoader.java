package dev.graft.internal.launcher.server;

import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Has all classes of another loader, and some of its resources. */
public final class FilteredLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final BiPredicate<String, @Nullable Path> visible;

    /** {@code visible} is given the name of a resource and its jar, which is null for one that is in none. */
    public FilteredLoader(ClassLoader all, BiPredicate<String, @Nullable Path> visible) {
        super(all);
        this.visible = visible;
    }

    @Override
    public @Nullable URL getResource(String name) {
        try {
            Enumeration<URL> all = getResources(name);
            return all.hasMoreElements() ? all.nextElement() : null;
        } catch (IOException e) {
            return null;
        }
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = Collections.list(getParent().getResources(name));
        all.removeIf(url -> !visible.test(name, Jars.holding(url)));
        return Collections.enumeration(all);
    }
}
