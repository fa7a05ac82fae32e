package dev.graft.it.discovery;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Does what Maven's shade plugin does with its transformer for services. */
public final class FatJar {
    private FatJar() {}

    /** Of two files with one name, the first is kept. */
    public static Path of(List<Path> jars, Path folder) throws IOException {
        Map<String, ByteArrayOutputStream> files = new LinkedHashMap<>();
        for (Path jar : jars) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(each -> !each.getName().matches(".*(/|\\.SF|module-info.class)"))
                        .toList()) {
                    if (!files.containsKey(entry.getName()) || entry.getName().startsWith("META-INF/services/")) {
                        ByteArrayOutputStream content =
                                files.computeIfAbsent(entry.getName(), name -> new ByteArrayOutputStream());
                        content.write(content.size() == 0 ? new byte[0] : new byte[] {'\n'});
                        zip.getInputStream(entry).transferTo(content);
                    }
                }
            }
        }
        Path fat = folder.resolve("fat.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(fat))) {
            zip.setLevel(0);
            for (Map.Entry<String, ByteArrayOutputStream> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                file.getValue().writeTo(zip);
            }
        }
        return fat;
    }
}
