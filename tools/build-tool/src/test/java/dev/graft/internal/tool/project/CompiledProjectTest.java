package dev.graft.internal.tool.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.launcher.support.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedSourceVersion;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompiledProjectTest {
    @TempDir
    Path folder;

    private final Map<Path, Path> resourcesSeen = new HashMap<>();

    private Path write(String name, String text) throws IOException {
        return Files.writeString(Folders.withFolder(folder.resolve(name)), text);
    }

    private CompiledProject open(String options) throws IOException {
        Path description = write(
                "project.properties",
                "modules=app\napp.sources=src\napp.resources=resources\napp.outputs=built\napp.options=" + options);
        return new CompiledProject(ProjectDescription.read(description), folder.resolve("work"), resourcesSeen);
    }

    private static Map<String, Path> contentOf(CompiledProject project) throws IOException {
        assertThat(project.compile()).isEmpty();
        return project.contentOf(project.description().modules().get(0));
    }

    @Test
    void aRemovedResourceStaysAwayAfterTheNextBuild() throws IOException {
        Path source = write("resources/old.txt", "");
        write("built/old.txt", "");
        write("built/generated.txt", "");
        try (CompiledProject project = open("-g")) {
            assertThat(contentOf(project)).containsOnlyKeys("old.txt", "generated.txt");
        }

        Files.delete(source);

        try (CompiledProject project = open("-g")) {
            assertThat(contentOf(project)).containsOnlyKeys("generated.txt");
        }
    }

    @Test
    void aProcessorThatListsClassesStillSeesAllAfterAChangedBody() throws Exception {
        write("src/One.java", "class One { int get() { return 1; } }");
        write("src/Two.java", "class Two {}");
        String own = Path.of(Lister.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString()
                .replace('\\', '/');
        try (CompiledProject project = open("-processor\\n" + Lister.class.getName() + "\\n-processorpath\\n" + own)) {
            assertThat(contentOf(project).get("list.txt")).hasContent("[One, Two]");

            write("src/One.java", "class One { int get() { return 22; } }");

            assertThat(contentOf(project).get("list.txt")).hasContent("[One, Two]");
        }
    }

    @SupportedAnnotationTypes("*")
    @SupportedSourceVersion(SourceVersion.RELEASE_17)
    public static class Lister extends AbstractProcessor {
        private final Set<String> names = new TreeSet<>();

        @Override
        public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            round.getRootElements().forEach(type -> names.add(type.toString()));
            if (round.processingOver()) {
                try (Writer out = processingEnv
                        .getFiler()
                        .createResource(StandardLocation.CLASS_OUTPUT, "", "list.txt")
                        .openWriter()) {
                    out.write(names.toString());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return false;
        }
    }
}
