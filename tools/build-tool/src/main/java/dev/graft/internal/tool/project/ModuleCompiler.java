package dev.graft.internal.tool.project;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.LaunchException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Keeps the class files of one module up to date with its sources. A compilation that fails leaves them as they were. */
final class ModuleCompiler implements Closeable {
    private final ProjectDescription.ProjectModule module;
    private final Path folder;
    private final List<Path> classPath;
    private final JavaCompiler javac;
    private final StandardJavaFileManager files;
    private FileStamps compiled = FileStamps.NONE;
    private Map<Path, String> outlines = new HashMap<>();
    private boolean needsAll = true;

    /** {@code folder} is its own to write in. {@code earlier} has the classes of the modules that it may use. */
    ModuleCompiler(ProjectDescription.ProjectModule module, Path folder, List<Path> earlier) {
        this.module = module;
        this.folder = folder;
        this.classPath =
                Stream.concat(earlier.stream(), module.classPath().stream()).toList();
        JavaCompiler found = ToolProvider.getSystemJavaCompiler();
        if (found == null) {
            throw new LaunchException("This Java has no compiler. Run the build on a JDK.");
        }
        this.javac = found;
        // One for all compilations, since it keeps the jars open.
        this.files = javac.getStandardFileManager(null, null, null);
    }

    /**
     * How a compilation has gone.
     *
     * @param errors none if it has succeeded
     * @param outlineChanged whether the modules that use this one have to be compiled again
     */
    record Compilation(List<Mistake> errors, boolean outlineChanged) {}

    Path classes() {
        return folder.resolve("classes");
    }

    void forgetAll() {
        needsAll = true;
    }

    Compilation compile(FileStamps sources) throws IOException {
        List<Path> changed = sources.changedSince(compiled);
        boolean all = needsAll || !sources.files().equals(compiled.files()) || hasAnotherOutline(changed);
        List<Path> chosen = all ? List.copyOf(sources.files()) : changed;
        if (!all && chosen.isEmpty()) {
            return new Compilation(List.of(), false);
        }
        Path staging = folder.resolve("staging");
        Folders.delete(staging);
        Path output = Files.createDirectories(staging.resolve("classes"));
        Map<Path, String> parsed = new HashMap<>();
        List<Mistake> errors = chosen.isEmpty() ? List.of() : run(chosen, all, staging, parsed);
        if (!errors.isEmpty()) {
            return new Compilation(errors, false);
        }
        if (!all
                && Folders.filesIn(staging).stream()
                        .anyMatch(file -> !file.toString().endsWith(".class"))) {
            // An annotation processor has written it, and may have meant it to list all classes.
            needsAll = true;
            return compile(sources);
        }
        if (all) {
            Folders.delete(classes());
            outlines = parsed;
        } else {
            removeNestedClassesOf(output);
        }
        Folders.copy(output, classes());
        compiled = sources;
        needsAll = false;
        return new Compilation(List.of(), all);
    }

    private boolean hasAnotherOutline(List<Path> changed) throws IOException {
        if (changed.isEmpty()) {
            return false;
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        boolean other = false;
        for (CompilationUnitTree unit :
                task(changed, diagnostics, Writer.nullWriter()).parse()) {
            other |= !SourceOutline.of(unit).equals(outlines.get(files.asPath(unit.getSourceFile())));
        }
        // An error of syntax is found sooner without the other files.
        return other
                && diagnostics.getDiagnostics().stream().noneMatch(each -> each.getKind() == Diagnostic.Kind.ERROR);
    }

    private JavacTask task(List<Path> sources, DiagnosticCollector<JavaFileObject> diagnostics, Writer output) {
        return (JavacTask) javac.getTask(
                output, files, diagnostics, module.options(), null, files.getJavaFileObjectsFromPaths(sources));
    }

    private List<Mistake> run(List<Path> sources, boolean all, Path staging, Map<Path, String> parsed)
            throws IOException {
        files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(staging.resolve("classes")));
        files.setLocationFromPaths(
                StandardLocation.SOURCE_OUTPUT, List.of(Files.createDirectories(staging.resolve("sources"))));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        files.setLocationFromPaths(
                StandardLocation.CLASS_PATH,
                Stream.of(all ? List.<Path>of() : List.of(classes()), module.resources(), classPath)
                        .flatMap(List::stream)
                        .toList());
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        StringWriter output = new StringWriter();
        try {
            JavacTask task = task(sources, diagnostics, output);
            task.addTaskListener(new TaskListener() {
                @Override
                public void finished(TaskEvent event) {
                    if (event.getKind() == TaskEvent.Kind.PARSE
                            && event.getSourceFile().toUri().getScheme().equals("file")) {
                        parsed.put(
                                Path.of(event.getSourceFile().toUri()), SourceOutline.of(event.getCompilationUnit()));
                    }
                }
            });
            if (task.call()) {
                return List.of();
            }
        } catch (RuntimeException e) {
            return List.of(new Mistake(
                    "the compiler, for " + module.name(),
                    e.toString(),
                    "Check its options and its annotation processors in the build."));
        }
        List<Mistake> errors = diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .map(this::mistakeOf)
                .toList();
        return errors.isEmpty()
                ? List.of(new Mistake("the compiler, for " + module.name(), output.toString(), ""))
                : errors;
    }

    private Mistake mistakeOf(Diagnostic<? extends JavaFileObject> error) {
        JavaFileObject source = error.getSource();
        if (source == null || !source.toUri().getScheme().equals("file")) {
            return new Mistake("the compiler, for " + module.name(), error.getMessage(null), "");
        }
        Path file = Path.of(source.toUri());
        String name = module.sources().stream()
                .filter(file::startsWith)
                .map(root -> Folders.pathOf(file, root))
                .findFirst()
                .orElse(file.toString());
        return new Mistake(
                name + (error.getLineNumber() > 0 ? ", line " + error.getLineNumber() : ""),
                error.getMessage(null),
                "",
                file,
                error.getLineNumber());
    }

    /** A body may have lost an anonymous class. */
    private void removeNestedClassesOf(Path output) throws IOException {
        for (Path made : Folders.filesIn(output)) {
            Path old = classes().resolve(output.relativize(made));
            String prefix = String.valueOf(old.getFileName()).replaceFirst("\\.class$", "");
            File[] numbered = old.resolveSibling("")
                    .toFile()
                    .listFiles((parent, name) -> name.matches(Pattern.quote(prefix) + "\\$[0-9].*\\.class"));
            for (File each : Objects.requireNonNullElse(numbered, new File[0])) {
                Files.delete(each.toPath());
            }
        }
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
