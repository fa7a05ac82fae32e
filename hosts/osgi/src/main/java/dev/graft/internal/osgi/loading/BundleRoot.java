package dev.graft.internal.osgi.loading;

import dev.graft.internal.discovery.Root;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.wiring.BundleWiring;

/** The files of a bundle: its class path with the jars on it, and its fragments. What it imports is not among them. */
public record BundleRoot(BundleWiring wiring) implements Root {
    public boolean hasBeansXml() {
        return beansXml() != null;
    }

    /** It counts at the root of the bundle, even if that is not on the bundle's class path. */
    private @Nullable URL beansXml() {
        List<URL> found = wiring.findEntries("META-INF", "beans.xml", 0);
        return found == null || found.isEmpty() ? null : found.get(0);
    }

    @Override
    public List<String> names(Function<String, @Nullable String> nameOfPath) {
        Collection<String> paths =
                wiring.listResources("/", "*", BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL);
        return paths == null
                ? List.of()
                : paths.stream()
                        .map(nameOfPath)
                        .filter(Objects::nonNull)
                        .distinct()
                        .sorted()
                        .toList();
    }

    @Override
    public @Nullable InputStream open(String path) throws IOException {
        URL file = path.equals(BEANS_XML) ? beansXml() : wiring.getClassLoader().getResource(path);
        return file == null ? null : file.openStream();
    }

    @Override
    public void close() {}
}
