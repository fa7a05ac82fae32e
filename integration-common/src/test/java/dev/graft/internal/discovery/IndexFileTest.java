package dev.graft.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class IndexFileTest {
    @TempDir
    Path folder;

    @Test
    void theApplicationsOwnFolderGetsAnIndex() {
        assertThat(IndexFile.in(folder)).isEqualTo(folder.resolve("graft-index"));
    }

    @Test
    void theTemporaryFolderOfTheJvmGetsNone() {
        String before = System.setProperty("java.io.tmpdir", folder.resolve(".").toString());
        try {
            assertThat(IndexFile.in(folder)).isNull();
        } finally {
            System.setProperty("java.io.tmpdir", before);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatAnyoneCanWriteToGetsNone() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));

        assertThat(IndexFile.in(folder)).isNull();
    }
}
