package dev.graft.internal.tool.project;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.launcher.support.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The modules of one description, which it compiles as their files change. */
public final class CompiledProject implements Closeable {
    /** Of the files in WEB-INF, a server reads these when it starts, and any other when it is asked for. */
    private static final Pattern READ_AT_START =
            Pattern.compile("(?is).*(\\.(xml|tld|wsdl|xsd|properties|jar|json|ya?ml)|WEB-INF.classes.*)");

    private final ProjectDescription description;
    private final Map<String, ModuleCompiler> compilers = new LinkedHashMap<>();
    private final Map<String, Map<String, Path>> built = new HashMap<>();

    /**
     * Call it right after the build.
     *
     * @param folder its own to write in
     * @param resourcesSeen the source of each file that a build has copied so far, to which this adds
     */
    public CompiledProject(ProjectDescription description, Path folder, Map<Path, Path> resourcesSeen)
            throws IOException {
        this.description = description;
        List<Path> earlier = new ArrayList<>();
        for (ProjectDescription.ProjectModule module : description.modules()) {
            // What the build has copied is taken from the source, where it may yet be removed.
            Map<String, Path> ofBuild = contentOf(module.outputs());
            contentOf(module.resources()).forEach((name, source) -> {
                Path copy = ofBuild.remove(name);
                if (copy != null) {
                    resourcesSeen.put(copy, source);
                }
            });
            // A build leaves its copy of a file that has been removed.
            ofBuild.values().removeIf(copy -> !Files.exists(resourcesSeen.getOrDefault(copy, copy)));
            built.put(module.name(), ofBuild);
            if (module.sources().isEmpty()) {
                earlier.addAll(module.outputs());
            } else {
                ofBuild.keySet().removeIf(name -> name.endsWith(".class"));
                ModuleCompiler compiler =
                        new ModuleCompiler(module, folder.resolve(module.name()), List.copyOf(earlier));
                compilers.put(module.name(), compiler);
                earlier.add(compiler.classes());
            }
        }
    }

    public ProjectDescription description() {
        return description;
    }

    /** All files whose change calls for a restart, but for those of the build. */
    public FileStamps stamps() throws IOException {
        Map<Path, String> all = new HashMap<>();
        for (ProjectDescription.ProjectModule module : description.modules()) {
            all.putAll(sourcesOf(module).byFile());
            all.putAll(FileStamps.of(module.resources(), file -> true).byFile());
        }
        List<Path> descriptors = description.webRoots().stream()
                .flatMap(root -> Stream.of(root.resolve("WEB-INF"), root.resolve("META-INF")))
                .toList();
        all.putAll(FileStamps.of(
                        descriptors,
                        file -> READ_AT_START.matcher(file.toString()).matches())
                .byFile());
        all.putAll(FileStamps.of(description.libraries(), file -> true).byFile());
        return new FileStamps(all);
    }

    /** The modules of a WAR are on no module path. */
    private static FileStamps sourcesOf(ProjectDescription.ProjectModule module) throws IOException {
        return FileStamps.of(
                module.sources(), file -> file.toString().endsWith(".java") && !file.endsWith("module-info.java"));
    }

    /** Compiles what has changed. Returns the errors of the first module that has any. */
    public List<Mistake> compile() throws IOException {
        List<ModuleCompiler> later = new ArrayList<>(compilers.values());
        for (ProjectDescription.ProjectModule module : description.modules()) {
            ModuleCompiler compiler = compilers.get(module.name());
            if (compiler != null) {
                later.remove(compiler);
                ModuleCompiler.Compilation outcome = compiler.compile(sourcesOf(module));
                if (!outcome.errors().isEmpty()) {
                    return outcome.errors();
                }
                if (outcome.outlineChanged()) {
                    later.forEach(ModuleCompiler::forgetAll);
                }
            }
        }
        return List.of();
    }

    /** The files that a module's jar would have, by their names in it. */
    public Map<String, Path> contentOf(ProjectDescription.ProjectModule module) throws IOException {
        Map<String, Path> content = new TreeMap<>(requireNonNull(built.get(module.name())));
        content.values().removeIf(file -> !Files.exists(file));
        content.putAll(contentOf(module.resources()));
        ModuleCompiler compiler = compilers.get(module.name());
        content.putAll(contentOf(compiler == null ? List.of() : List.of(compiler.classes())));
        return content;
    }

    /** The first folder that has a name counts. */
    public static Map<String, Path> contentOf(List<Path> folders) throws IOException {
        Map<String, Path> content = new TreeMap<>();
        for (Path folder : folders) {
            FileStamps.of(List.of(folder), file -> true)
                    .files()
                    .forEach(file -> content.putIfAbsent(Folders.pathOf(file, folder), file));
        }
        return content;
    }

    @Override
    public void close() throws IOException {
        for (ModuleCompiler compiler : compilers.values()) {
            compiler.close();
        }
    }
}
