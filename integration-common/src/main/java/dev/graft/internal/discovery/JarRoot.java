package dev.graft.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Classes in a jar, or in a folder inside one. */
final class JarRoot implements Root {
    private final JarFile jar;
    private final String prefix;

    private JarRoot(JarFile jar, String prefix) {
        this.jar = jar;
        this.prefix = prefix;
    }

    static JarRoot of(Path file) throws IOException {
        return new JarRoot(new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version()), "");
    }

    /** Opens a jar or a folder inside a packed WAR or a Spring Boot jar. */
    static JarRoot nested(URL url) throws IOException {
        String text = url.toString();
        if (text.startsWith("jar:war:") && text.endsWith("!/")) {
            text = text.substring("jar:".length(), text.length() - 2);
        }
        if (text.startsWith("war:")) {
            // Tomcat's name for something in a WAR that it has not unpacked.
            text = "jar:" + text.substring("war:".length()).replaceFirst("[*^]/", "!/");
        }
        int separator = text.lastIndexOf("!/");
        if (!text.startsWith("jar:") || separator < 0) {
            try (InputStream in = url.openStream()) {
                return copyOf(in);
            }
        }
        URLConnection connection = new URL(url, text.substring(0, separator + 2)).openConnection();
        // A cached JarFile is shared with the class loader, and must not be closed.
        connection.setUseCaches(false);
        JarFile outer = ((JarURLConnection) connection).getJarFile();
        String inner = URLDecoder.decode(text.substring(separator + 2).replace("+", "%2B"), UTF_8);
        JarEntry entry = inner.isEmpty() ? null : outer.getJarEntry(inner);
        if (entry == null || entry.isDirectory()) {
            return new JarRoot(outer, inner.isEmpty() || inner.endsWith("/") ? inner : inner + "/");
        }
        try (outer;
                InputStream in = outer.getInputStream(entry)) {
            return copyOf(in);
        }
    }

    private static JarRoot copyOf(InputStream in) throws IOException {
        Path copy = Files.createTempFile("graft", ".jar");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            int deleteOnClose = ZipFile.OPEN_READ | ZipFile.OPEN_DELETE;
            return new JarRoot(new JarFile(copy.toFile(), false, deleteOnClose, Runtime.version()), "");
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    @Override
    public List<String> names(Function<String, @Nullable String> nameOfPath) {
        return jar.versionedStream()
                .map(JarEntry::getName)
                .filter(path -> path.startsWith(prefix))
                .map(path -> nameOfPath.apply(path.substring(prefix.length())))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public @Nullable InputStream open(String path) throws IOException {
        JarEntry entry = jar.getJarEntry(prefix + path);
        return entry == null || entry.isDirectory() ? null : jar.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        jar.close();
    }
}
