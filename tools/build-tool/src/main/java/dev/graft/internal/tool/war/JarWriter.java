package dev.graft.internal.tool.war;

import dev.graft.internal.launcher.support.Folders;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes jars whose bytes depend on their content alone. */
public final class JarWriter {
    private static final LocalDateTime TIME = LocalDateTime.of(2020, 1, 1, 0, 0);

    private JarWriter() {}

    /** The files below a folder, by their names in a jar. */
    public static Map<String, Path> contentOf(Path folder) throws IOException {
        Map<String, Path> content = new TreeMap<>();
        Folders.filesIn(folder).forEach(file -> content.put(Folders.pathOf(file, folder), file));
        return content;
    }

    public static void write(Path jar, Map<String, Path> content) throws IOException {
        // A reader of streams looks for the manifest at the beginning.
        Set<String> names = new TreeSet<>(Comparator.comparing((String name) -> !JarFile.MANIFEST_NAME.startsWith(name))
                .thenComparing(name -> name));
        // Libraries that search a package look for the entry of its folder.
        for (String name : content.keySet()) {
            names.add(name);
            for (int slash = name.indexOf('/'); slash > 0; slash = name.indexOf('/', slash + 1)) {
                names.add(name.substring(0, slash + 1));
            }
        }
        names.add("META-INF/");
        try (ZipOutputStream out =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Folders.withFolder(jar))))) {
            for (String name : names) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTimeLocal(TIME);
                out.putNextEntry(entry);
                Path file = content.get(name);
                if (file != null) {
                    Files.copy(file, out);
                }
            }
        }
    }
}
