package dev.graft.internal.maven;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What the development server has to know to compile one module as Maven does. */
record MavenModule(MavenProject project, MavenSession session, ArtifactFinder artifacts) {
    /** These compile another language, or change the classes that javac has written. */
    private static final Pattern OTHER_COMPILERS = Pattern.compile(
            "(kotlin|scala|aspectj|byte-buddy|hibernate(-enhance)?|eclipselink|staticweave)-maven-plugin|gmavenplus-plugin");

    /** The module of this run of Maven whose plain jar an artifact is, or null. */
    static @Nullable MavenProject behind(Artifact artifact, MavenSession session) {
        return session.getProjects().stream()
                .filter(each -> !artifact.hasClassifier()
                        && artifact.getArtifactHandler().isAddedToClasspath())
                .filter(each -> each.getGroupId().equals(artifact.getGroupId())
                        && each.getArtifactId().equals(artifact.getArtifactId())
                        && each.getVersion().equals(artifact.getBaseVersion()))
                .findFirst()
                .orElse(null);
    }

    String name() {
        return project.getArtifactId() + "-" + project.getVersion();
    }

    boolean isPlainJava() {
        return textOf(compiler(), "compilerId", "javac").equals("javac")
                && project.getBuildPlugins().stream()
                        .noneMatch(each ->
                                OTHER_COMPILERS.matcher(each.getArtifactId()).matches());
    }

    void describeIn(DescriptionFile description) throws MojoFailureException {
        Path ofProcessors = Path.of(project.getBuild().getDirectory(), "generated-sources", "annotations");
        List<Path> sources = project.getCompileSourceRoots().stream()
                .map(this::inProject)
                .filter(each -> !each.equals(ofProcessors))
                .toList();
        Map<Boolean, List<Path>> resources = project.getResources().stream()
                .collect(Collectors.partitioningBy(
                        MavenModule::isCopiedAsItIs,
                        Collectors.mapping(each -> inProject(each.getDirectory()), Collectors.toList())));
        description.put(name() + ".resources", requireNonNull(resources.get(true)));
        description.put(name() + ".outputs", List.of(project.getBuild().getOutputDirectory()));
        description.put("buildFiles", requireNonNull(resources.get(false)));
        if (isPlainJava()) {
            description.put(name() + ".sources", sources);
            description.put(name() + ".classPath", classPath());
            description.put(name() + ".options", options());
        }
        // Whatever else is below src/main is there for some plugin, such as one that generates code.
        List<Path> known = new ArrayList<>(requireNonNull(resources.get(true)));
        known.addAll(isPlainJava() ? sources : List.of());
        known.add(inProject("src/main/webapp"));
        description.put(
                "buildFiles",
                Stream.concat(
                                sources.stream(),
                                Stream.of(Objects.requireNonNullElse(
                                                inProject("src/main").toFile().listFiles(), new File[0]))
                                        .map(File::toPath))
                        .filter(each -> known.stream().noneMatch(other -> other.startsWith(each))
                                && !each.startsWith(project.getBuild().getDirectory()))
                        .filter(each -> !Files.exists(each.resolve("package.json")))
                        .toList());
    }

    private Path inProject(String path) {
        return project.getBasedir().toPath().resolve(path).normalize();
    }

    private static boolean isCopiedAsItIs(Resource resource) {
        return !resource.isFiltering()
                && resource.getTargetPath() == null
                && resource.getIncludes().isEmpty()
                && resource.getExcludes().isEmpty();
    }

    /** It has the folders of the other modules too, behind the development server's own classes of those that it compiles. */
    private List<Path> classPath() {
        return project.getArtifacts().stream()
                .filter(each -> each.getArtifactHandler().isAddedToClasspath()
                        && !Artifact.SCOPE_RUNTIME.equals(each.getScope()))
                .filter(each -> behind(each, session) == null
                        || Artifact.SCOPE_PROVIDED.equals(each.getScope())
                        || each.isOptional())
                .map(each -> each.getFile().toPath())
                .toList();
    }

    private List<String> options() throws MojoFailureException {
        List<String> options = new ArrayList<>(List.of("-g", "-implicit:none"));
        BiConsumer<String, String> add =
                (option, value) -> options.addAll(value.isEmpty() ? List.of() : List.of(option, value));
        add.accept("--release", setting("release"));
        if (setting("release").isEmpty()) {
            add.accept("-source", setting("source"));
            add.accept("-target", setting("target"));
        }
        add.accept("-encoding", textOf(compiler(), "encoding", property("project.build.sourceEncoding")));
        Map.of("parameters", "-parameters", "enablePreview", "--enable-preview").forEach((name, option) -> {
            if (Boolean.parseBoolean(setting(name))) {
                options.add(option);
            }
        });
        options.addAll(setting("proc").equals("none") ? List.of("-proc:none") : List.of());
        add.accept(
                "-processor",
                childrenOf(compiler(), "annotationProcessors").stream()
                        .map(Xpp3Dom::getValue)
                        .collect(joining(",")));
        add.accept(
                "-processorpath", processorPath().stream().map(Path::toString).collect(joining(File.pathSeparator)));
        // Linters are left to the build. Some would need options of the JVM.
        childrenOf(compiler(), "compilerArgs").stream()
                .map(each -> Objects.toString(each.getValue(), ""))
                .filter(each -> !each.matches("(?s)-J.*|-Xplugin:ErrorProne.*|-Werror|-Xlint.*|"))
                .forEach(options::add);
        return options;
    }

    private List<Path> processorPath() throws MojoFailureException {
        List<String> coordinates = new ArrayList<>();
        for (Xpp3Dom path : childrenOf(compiler(), "annotationProcessorPaths")) {
            String name = textOf(path, "groupId", "") + ":" + textOf(path, "artifactId", "");
            Artifact managed = project.getManagedVersionMap().get(name + ":jar");
            coordinates.add(name + ":jar:" + textOf(path, "classifier", "") + ":"
                    + textOf(path, "version", managed == null ? "" : managed.getVersion()));
        }
        return artifacts.ofProject(
                coordinates.stream().map(each -> each.replace("::", ":")).toList());
    }

    private String setting(String name) {
        return textOf(compiler(), name, property("maven.compiler." + name));
    }

    private String property(String name) {
        return session.getUserProperties()
                .getProperty(name, project.getProperties().getProperty(name, ""));
    }

    private Xpp3Dom compiler() {
        return configurationOf(project, "maven-compiler-plugin", "default-compile");
    }

    /** That of an execution has the plugin's own merged into it. */
    static Xpp3Dom configurationOf(MavenProject project, String pluginId, String executionId) {
        Plugin plugin = project.getPlugin("org.apache.maven.plugins:" + pluginId);
        PluginExecution execution =
                plugin == null ? null : plugin.getExecutionsAsMap().get(executionId);
        Object given =
                execution != null ? execution.getConfiguration() : plugin != null ? plugin.getConfiguration() : null;
        return given instanceof Xpp3Dom configuration ? configuration : new Xpp3Dom("configuration");
    }

    static String textOf(Xpp3Dom parent, String name, String otherwise) {
        Xpp3Dom child = parent.getChild(name);
        return child == null || child.getValue() == null
                ? otherwise
                : child.getValue().strip();
    }

    static List<Xpp3Dom> childrenOf(Xpp3Dom parent, String name) {
        return parent.getChild(name) == null
                ? List.of()
                : List.of(parent.getChild(name).getChildren());
    }
}
