package dev.graft.internal.maven;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/**
 * The command that builds a project and the sibling modules that it needs, with the options of this run of Maven. It reads the
 * poms as they are then, and does not depend on the folder that this one was started in.
 */
record NestedMaven(MavenSession session, MavenProject project) {
    static final String SKIP_JAVAC = "maven.main.skip";

    List<String> command(String... arguments) {
        MavenExecutionRequest request = session.getRequest();
        String script = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
        String home = session.getSystemProperties().getProperty("maven.home", "");
        Path ofHome = Path.of(home, "bin", script);
        List<String> command = new ArrayList<>(List.of(
                Files.isExecutable(ofHome) ? ofHome.toString() : script,
                "-B",
                "-q",
                "-f",
                rootPom().toString()));
        if (!rootPom().equals(ownPom())) {
            command.addAll(List.of("-pl", project.getGroupId() + ":" + project.getArtifactId(), "-am"));
        }
        command.addAll(request.isOffline() ? List.of("-o") : List.of());
        addIfPresent("-s", request.getUserSettingsFile(), command);
        addIfPresent("-gs", request.getGlobalSettingsFile(), command);
        addIfPresent("-t", request.getUserToolchainsFile(), command);
        Stream.concat(
                        request.getActiveProfiles().stream(),
                        request.getInactiveProfiles().stream().map(id -> "!" + id))
                .distinct()
                .forEach(profile -> command.add("-P" + profile));
        new TreeSet<>(session.getUserProperties().stringPropertyNames())
                .stream()
                        .filter(name -> !name.equals(SKIP_JAVAC))
                        .forEach(name -> command.add(
                                "-D" + name + "=" + session.getUserProperties().getProperty(name)));
        command.addAll(List.of(arguments));
        return command;
    }

    private static void addIfPresent(String option, @Nullable File file, List<String> command) {
        if (file != null && file.isFile()) {
            command.addAll(List.of(option, file.getAbsolutePath()));
        }
    }

    private Path ownPom() {
        return project.getFile().toPath().toAbsolutePath().normalize();
    }

    /** The topmost pom that has the project among its modules, or its own. */
    Path rootPom() {
        Path root = ownPom();
        for (Path folder = project.getBasedir()
                        .toPath()
                        .toAbsolutePath()
                        .normalize()
                        .getParent();
                folder != null;
                folder = folder.getParent()) {
            if (modulesOf(folder.resolve("pom.xml")).contains(root)) {
                root = folder.resolve("pom.xml");
            }
        }
        return root;
    }

    /** Those of all modules below the root. */
    List<Path> pomsOfModules() {
        List<Path> poms = new ArrayList<>(List.of(rootPom()));
        for (int i = 0; i < poms.size(); i++) {
            modulesOf(poms.get(i)).stream()
                    .filter(each -> !poms.contains(each))
                    .toList()
                    .forEach(poms::add);
        }
        return poms;
    }

    private static List<Path> modulesOf(Path pom) {
        try (InputStream in = Files.newInputStream(pom)) {
            Model model = new MavenXpp3Reader().read(in, false);
            return model.getModules().stream()
                    .map(module -> pom.resolveSibling(module).normalize())
                    .map(place -> Files.isDirectory(place) ? place.resolve("pom.xml") : place)
                    .toList();
        } catch (IOException | XmlPullParserException noPom) {
            return List.of();
        }
    }
}
