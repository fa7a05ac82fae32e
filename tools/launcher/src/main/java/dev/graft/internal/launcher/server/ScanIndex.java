package dev.graft.internal.launcher.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What a server has found in the jars of an application: the classes with {@code @WebServlet} and its kin, those that an
 * initializer handles, tag libraries and static files. With it the server reads only those. Whoever keeps one has to
 * know that the jars are still the same.
 */
public final class ScanIndex {
    private static final String TAB = "\t";

    private final Map<Path, Findings> byJar = new ConcurrentHashMap<>();
    private String handledTypes = "";

    /**
     * What one jar has.
     *
     * @param classes the paths of the class files that matter to the server
     * @param tagLibraries whether it has a TLD
     * @param staticFiles whether it has META-INF/resources
     */
    public record Findings(List<String> classes, boolean tagLibraries, boolean staticFiles) {}

    /** Call it before a scan, with the names of the types that the initializers handle. Other types make it all void. */
    public void beginScan(Collection<String> types) {
        String given = String.join(" ", new TreeSet<>(types));
        if (!given.equals(handledTypes)) {
            byJar.clear();
            handledTypes = given;
        }
    }

    /** Null for a jar that has to be scanned. */
    public @Nullable Findings find(@Nullable Path jar) {
        return jar == null ? null : byJar.get(jar);
    }

    /** Notes the outcome of a scan: the names of all classes that have mattered, and the jars that were read in full. */
    public void record(Set<String> classes, Collection<Path> jars) throws IOException {
        for (Path jar : jars) {
            List<String> names = Jars.namesIn(jar);
            byJar.put(
                    jar,
                    new Findings(
                            names.stream()
                                    .filter(name -> classes.contains(classOf(name)))
                                    .toList(),
                            names.stream().anyMatch(name -> name.startsWith("META-INF/") && name.endsWith(".tld")),
                            names.stream().anyMatch(name -> name.startsWith("META-INF/resources/"))));
        }
    }

    private static String classOf(String path) {
        String plain =
                path.startsWith("META-INF/versions/") ? path.replaceFirst("META-INF/versions/[0-9]+/", "") : path;
        return plain.endsWith(".class")
                ? plain.substring(0, plain.length() - ".class".length()).replace('/', '.')
                : "";
    }

    /** For a jar that has changed. */
    public void forget(Path jar) {
        byJar.remove(jar);
    }

    /** The paths in the file are relative to {@code root}. {@code fingerprint} stands for the content of all jars. */
    public void write(Path file, Path root, String fingerprint) throws IOException {
        StringBuilder text = new StringBuilder(handledTypes).append('\n');
        new TreeMap<>(byJar).forEach((jar, findings) -> {
            text.append(root.relativize(jar).toString().replace('\\', '/'));
            text.append(TAB).append(findings.tagLibraries()).append(TAB).append(findings.staticFiles());
            findings.classes().forEach(name -> text.append(TAB).append(name));
            text.append('\n');
        });
        Files.writeString(file, sealOf(text.toString(), fingerprint) + "\n" + text);
    }

    /** Null unless the file is whole, and was written for the same jars. */
    public static @Nullable ScanIndex read(Path file, Path root, String fingerprint) {
        String[] sealAndText;
        try {
            sealAndText = Files.readString(file).split("\n", 2);
        } catch (IOException unreadable) {
            return null;
        }
        if (sealAndText.length < 2 || !sealAndText[0].equals(sealOf(sealAndText[1], fingerprint))) {
            return null;
        }
        List<String> lines = sealAndText[1].lines().toList();
        ScanIndex index = new ScanIndex();
        index.handledTypes = lines.get(0);
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split(TAB, -1));
            index.byJar.put(
                    root.resolve(cells.get(0)),
                    new Findings(
                            cells.subList(3, cells.size()),
                            Boolean.parseBoolean(cells.get(1)),
                            Boolean.parseBoolean(cells.get(2))));
        }
        return index;
    }

    private static String sealOf(String text, String fingerprint) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(UTF_8));
        return fingerprint + " " + crc.getValue();
    }
}
