package dev.graft.internal.maven;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Writes the description of a project for the development server. */
final class DescriptionFile {
    private final MavenSession session;
    private final MavenProject application;
    private final String plugin;
    private final Properties values = new Properties();

    /** {@code plugin} are the coordinates of this one. */
    DescriptionFile(MavenSession session, MavenProject application, String plugin) {
        this.session = session;
        this.application = application;
        this.plugin = plugin;
    }

    /** Adds to the list that a key has. */
    void put(String key, List<?> items) {
        items.forEach(item -> values.setProperty(key, values.getProperty(key, "") + item + "\n"));
    }

    /** With {@code javaAlone}, the development server compiles everything, and Maven has to compile nothing. */
    void putBuild(boolean javaAlone, List<MavenProject> projects) {
        NestedMaven maven = new NestedMaven(session, application);
        put("build", maven.command("-D" + NestedMaven.SKIP_JAVAC + "=" + javaAlone, "compile", plugin + ":describe"));
        put("buildFiles", List.of(maven.rootPom()));
        for (MavenProject project : projects) {
            put(
                    "buildFiles",
                    Stream.iterate(project, each -> each != null && each.getFile() != null, MavenProject::getParent)
                            .map(MavenProject::getFile)
                            .toList());
        }
        if (javaAlone && projects.size() == 1) {
            // Until a build has passed, there is no telling which modules the application needs.
            put("buildFiles", maven.pomsOfModules());
        }
    }

    Path write() throws IOException {
        Path file = Files.createDirectories(Path.of(application.getBuild().getDirectory(), "graft-dev"))
                .resolve("project.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            values.store(out, "The project, for graft:dev");
        }
        return file;
    }
}
