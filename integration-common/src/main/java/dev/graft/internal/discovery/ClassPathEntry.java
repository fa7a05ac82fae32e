package dev.graft.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A folder or a jar that the application's class loader reads.
 *
 * @param url where it is
 * @param role how far it is the application's own
 * @param companions the folders that a build would pack into one jar with it
 */
public record ClassPathEntry(URL url, Role role, List<ClassPathEntry> companions) {
    private static final Pattern LAST_SEPARATORS = Pattern.compile("[/!*^]+$");

    public ClassPathEntry(URL url, Role role) {
        this(url, role, List.of());
    }

    /** How an entry is treated when it has no beans.xml. */
    public enum Role {
        /** A folder: WEB-INF/classes, or the output of a module. */
        CLASSES,
        /** A library that came with the application or with Graft: may be an implicit bean archive. */
        LIBRARY,
        /** On a class loader above Graft's, so part of the server: needs a beans.xml. */
        SERVER
    }

    /** The entry in which a class loader has found a resource of this path. */
    public static ClassPathEntry holding(URL resource, String path) {
        String text = resource.toString();
        try {
            // A class loader may answer with a file of another name.
            int end = text.contains(path) ? text.lastIndexOf(path) : text.lastIndexOf('/') + 1;
            return new ClassPathEntry(new URL(resource, text.substring(0, end)), Role.SERVER);
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(text, e);
        }
    }

    /** The name of the jar or folder, for people. */
    public String name() {
        String path = pathWithoutEnd();
        String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('!')) + 1);
        if (isJar()) {
            return last;
        }
        String[] steps = path.split("[/!*^]+", -1);
        boolean inWebapp = steps.length > 1 && steps[steps.length - 2].endsWith("-INF");
        return String.join(
                "/", Arrays.copyOfRange(steps, Math.max(0, steps.length - (inWebapp ? 2 : 3)), steps.length));
    }

    public boolean isJar() {
        String path = pathWithoutEnd().toLowerCase(Locale.ROOT);
        return path.endsWith(".jar") || path.endsWith(".zip");
    }

    private String pathWithoutEnd() {
        return LAST_SEPARATORS.matcher(decodedPath()).replaceFirst("");
    }

    /** Whether this is a folder in the other, as BOOT-INF/classes is in a Spring Boot jar. */
    boolean isInside(ClassPathEntry jar) {
        Path outer = file(jar.url);
        return file(url) == null
                && outer != null
                && Files.isRegularFile(outer)
                && decodedPath().contains(decode(outer.toUri().getRawPath()));
    }

    /** Whether the other is this place, or one of its companions. */
    boolean includes(ClassPathEntry other) {
        return identity().equals(other.identity()) || companions.stream().anyMatch(each -> each.includes(other));
    }

    /** The same for two URLs of one place. */
    String identity() {
        Path file = file(url);
        if (file == null) {
            return decodedPath().replaceAll("^(jar:|war:)+|[/!]+$", "").replace("*/", "!/");
        }
        try {
            return file.toRealPath().toString();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize().toString();
        }
    }

    private String decodedPath() {
        return decode(url.toString());
    }

    /** The file that a URL stands for as a whole, or null if it is something inside a file. */
    static @Nullable Path file(URL url) {
        String text = url.toString();
        if (text.startsWith("jar:file:") && text.indexOf("!/") == text.length() - 2) {
            text = text.substring("jar:".length(), text.length() - 2);
        }
        if (!text.startsWith("file:")) {
            return null;
        }
        try {
            Path file = Path.of(new URI(text));
            if (Files.exists(file)) {
                return file;
            }
        } catch (URISyntaxException | IllegalArgumentException e) {
            // Class loaders also take URLs that nobody has escaped.
            return new File(decode(text.substring("file:".length()))).toPath();
        }
        return new File(decode(text.substring("file:".length()))).toPath();
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
