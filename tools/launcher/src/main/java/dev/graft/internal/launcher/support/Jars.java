package dev.graft.internal.launcher.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Questions about jar files. */
public final class Jars {
    private Jars() {}

    /** Those in a folder, by name. None if there is no such folder. */
    public static List<Path> in(Path folder) {
        String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        Arrays.sort(names);
        return Stream.of(names)
                .filter(name -> name.endsWith(".jar"))
                .map(folder::resolve)
                .toList();
    }

    /** The one that a class was loaded from. */
    public static Path of(Class<?> type) {
        return requireNonNull(holding(type.getProtectionDomain().getCodeSource().getLocation()));
    }

    public static URL urlOf(Path file) {
        try {
            return file.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** The file that a URL names, or the jar that it leads into. Null for any other URL. */
    public static @Nullable Path holding(URL url) {
        String text = url.toString();
        if (text.startsWith("jar:file:") && text.contains("!/")) {
            // The path of the jar may have the separator too.
            int end = text.contains(".jar!/") ? text.indexOf(".jar!/") + ".jar".length() : text.indexOf("!/");
            text = text.substring("jar:".length(), end);
        }
        try {
            return text.startsWith("file:") ? Path.of(new URI(text)) : null;
        } catch (URISyntaxException | IllegalArgumentException e) {
            return null;
        }
    }

    public static List<String> namesIn(Path jar) throws IOException {
        try (ZipFile zip = open(jar)) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    public static boolean has(Path jar, String name) throws IOException {
        try (ZipFile zip = open(jar)) {
            return zip.getEntry(name) != null;
        }
    }

    public static ZipFile open(Path jar) throws IOException {
        try {
            return new ZipFile(jar.toFile());
        } catch (java.util.zip.ZipException e) {
            throw new LaunchException(jar + " cannot be read: " + e.getMessage() + ". Build or download it again.", e);
        }
    }

    /** It changes with the name, the order or the content of any of these files. */
    public static String fingerprint(List<Path> files) throws IOException {
        CRC32 first = new CRC32();
        java.util.zip.CRC32C second = new java.util.zip.CRC32C();
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);
        for (Path file : files) {
            first.update(String.valueOf(file.getFileName()).getBytes(UTF_8));
            try (FileChannel in = FileChannel.open(file)) {
                while (in.read(buffer.clear()) >= 0) {
                    first.update(buffer.flip());
                    second.update(buffer.rewind());
                }
            }
        }
        return Long.toHexString(first.getValue() << Integer.SIZE | second.getValue());
    }
}
