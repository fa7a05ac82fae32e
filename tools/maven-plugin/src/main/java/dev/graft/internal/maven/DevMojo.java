package dev.graft.internal.maven;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Serves the project, and has each request see what has been saved before it. */
@Mojo(name = "dev", aggregator = true)
public final class DevMojo extends ToolMojo {
    @Override
    void run() throws IOException, InterruptedException, MojoFailureException {
        List<MavenProject> wars = Stream.of(List.of(project), session.getProjects())
                .map(among -> among.stream()
                        .filter(each -> each.getPackaging().equals("war"))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(ToolMojo::noWar);
        if (wars.size() > 1) {
            throw new MojoFailureException("There are several WARs: "
                    + wars.stream().map(MavenProject::getArtifactId).toList()
                    + ". Run this goal in the folder of one.");
        }
        // The tool runs the build that fills in the rest, so a project that does not build yet is served too.
        DescriptionFile description = new DescriptionFile(session, wars.get(0), ofGraft("graft-maven-plugin"));
        description.putBuild(true, wars);
        new ChildProcess(getLog())
                .run(
                        toolCommand("dev", description.write().toString()),
                        wars.get(0).getBasedir());
    }
}
