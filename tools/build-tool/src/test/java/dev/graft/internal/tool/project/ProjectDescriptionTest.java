package dev.graft.internal.tool.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectDescriptionTest {
    private static final String TEXT = "modules=app\napp.sources=src/a\\nsrc/b\nwebRoots=../web\n";

    @TempDir
    Path folder;

    private ProjectDescription read(String text, Charset charset) throws IOException {
        return ProjectDescription.read(Files.writeString(folder.resolve("project.properties"), text, charset));
    }

    @Test
    void itIsReadHoweverItWasSaved() throws IOException {
        ProjectDescription clean = read(TEXT, UTF_8);

        assertThat(clean.modules().get(0).sources()).containsExactly(folder.resolve("src/a"), folder.resolve("src/b"));
        assertThat(clean.webRoots()).containsExactly(folder.resolveSibling("web"));
        assertThat(read("\uFEFF" + TEXT.replace("\n", " \r\n"), UTF_8)).isEqualTo(clean);
        assertThat(read(TEXT, StandardCharsets.UTF_16)).isEqualTo(clean);
    }

    @Test
    void aMisspeltKeyAndAModuleThatLeavesItsFolderAreRefused() {
        assertThatThrownBy(() -> read(TEXT + "app.source=x", UTF_8))
                .hasMessageContaining("does not know: [app.source]");
        assertThatThrownBy(() -> read("modules=../app", UTF_8)).hasMessageContaining("a name that a file can have");
    }
}
