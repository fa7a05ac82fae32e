package dev.graft.internal.launcher.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanIndexTest {
    @TempDir
    Path folder;

    private Path jar;
    private Path file;

    @BeforeEach
    void write() throws IOException {
        jar = folder.resolve("library.jar");
        file = folder.resolve("scan.index");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("a/Page.class", "a/Other.class", "META-INF/tags.tld")) {
                zip.putNextEntry(new ZipEntry(name));
            }
        }
        ScanIndex index = new ScanIndex();
        index.beginScan(List.of("a.Plugin"));
        index.record(Set.of("a.Page"), List.of(jar));
        index.write(file, folder, "these jars");
    }

    @Test
    void itHoldsUntilTheInitializersHandleOtherTypes() {
        ScanIndex index = ScanIndex.read(file, folder, "these jars");

        index.beginScan(List.of("a.Plugin"));
        assertThat(index.find(jar)).isEqualTo(new ScanIndex.Findings(List.of("a/Page.class"), true, false));
        index.beginScan(List.of("a.Plugin", "a.Other"));
        assertThat(index.find(jar)).isNull();
    }

    @Test
    void oneForOtherJarsOrWithAnyPartMissingIsNotRead() throws IOException {
        assertThat(ScanIndex.read(file, folder, "other jars")).isNull();

        String whole = Files.readString(file);
        for (int length = 0; length < whole.length(); length++) {
            assertThat(ScanIndex.read(Files.writeString(file, whole.substring(0, length)), folder, "these jars"))
                    .isNull();
        }
    }
}
