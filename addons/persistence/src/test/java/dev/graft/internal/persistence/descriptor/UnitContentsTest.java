package dev.graft.internal.persistence.descriptor;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnitContentsTest {
    @Entity
    static class Book {}

    @Test
    void aFolderIsSearchedOnceForAllItsUnits(@TempDir Path folder) throws IOException {
        String path = Book.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(folder.resolve(path).getParent());
        try (InputStream in = Book.class.getResourceAsStream("/" + path)) {
            Files.copy(in, folder.resolve(path));
        }
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF")).resolve("persistence.xml"),
                "<persistence><persistence-unit name='one'/><persistence-unit name='two'/></persistence>");
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            List<DeclaredUnit> units = DeclaredUnit.allOf(loader);
            // The list of the application's own classes is made here, and must not be what finds the entity.
            Path aside = Files.move(folder.resolve(path), folder.resolve("aside"));
            ApplicationClasses classes = ApplicationClasses.of(loader);
            Files.move(aside, folder.resolve(path));
            assertThat(UnitContents.of(units.get(0), classes, true).classes()).containsExactly(Book.class.getName());

            // A second search would find nothing.
            Files.delete(folder.resolve(path));
            assertThat(UnitContents.of(units.get(1), classes, true).classes()).containsExactly(Book.class.getName());
        }
    }
}
