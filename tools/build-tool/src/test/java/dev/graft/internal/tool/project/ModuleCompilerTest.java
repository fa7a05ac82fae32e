package dev.graft.internal.tool.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleCompilerTest {
    @TempDir
    Path folder;

    private ModuleCompiler compiler;

    @BeforeEach
    void compileTwoClasses() throws IOException {
        compiler = new ModuleCompiler(
                new ProjectDescription.ProjectModule(
                        "app", List.of(folder.resolve("src")), List.of(), List.of(), List.of(), List.of()),
                folder.resolve("work"),
                List.of());
        Files.writeString(
                Files.createDirectories(folder.resolve("src")).resolve("User.java"),
                "class User { Object use() { return new Used().get(); } }");
        assertThat(save("class Used { Object get() { return new Object() {}; } }")
                        .errors())
                .isEmpty();
    }

    @AfterEach
    void close() throws IOException {
        compiler.close();
    }

    private ModuleCompiler.Compilation save(String source) throws IOException {
        Files.writeString(folder.resolve("src/Used.java"), source);
        return compiler.compile(FileStamps.of(List.of(folder.resolve("src")), file -> true));
    }

    private String[] classes() {
        return compiler.classes().toFile().list();
    }

    @Test
    void aChangedBodyIsCompiledAloneAndLosesItsOldAnonymousClass() throws IOException {
        assertThat(save("import java.util.List; class Used { Object get() { return List.of(); } }"))
                .isEqualTo(new ModuleCompiler.Compilation(List.of(), false));
        assertThat(classes()).containsExactlyInAnyOrder("Used.class", "User.class");
    }

    @Test
    void aChangedSignatureFailsInItsUserAndLeavesTheClasses() throws IOException {
        assertThat(save("class Used { Object take() { return 1; } }").errors())
                .extracting(Mistake::where)
                .containsExactly("User.java, line 1");
        assertThat(classes()).containsExactlyInAnyOrder("Used.class", "Used$1.class", "User.class");

        assertThat(save("class Used { String get() { return null; } }"))
                .isEqualTo(new ModuleCompiler.Compilation(List.of(), true));
    }

    @Test
    void anEditorsOwnFilesAreNoSources() throws IOException {
        Files.writeString(folder.resolve("src/.#Used.java"), "a lock");

        assertThat(save("class Used { Object get() { return 2; } }").errors()).isEmpty();
    }
}
