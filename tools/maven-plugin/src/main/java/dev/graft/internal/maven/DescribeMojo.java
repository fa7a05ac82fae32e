package dev.graft.internal.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Describes the project to the development server. graft:dev calls it, at its start and when a pom has changed. */
@Mojo(name = "describe", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class DescribeMojo extends ToolMojo {
    /** Loads all libraries anew at each restart of graft:dev, which is slower, for one whose static state does not bear a restart. */
    @Parameter(property = "graft-plugin.reloadLibraries", defaultValue = "false")
    boolean reloadLibraries;

    @Override
    void run() throws IOException, MojoFailureException {
        // It runs for the modules that the application needs too, so that Maven resolves their dependencies.
        if (!project.equals(session.getProjects().get(session.getProjects().size() - 1))) {
            return;
        }
        List<Path> libraries = new ArrayList<>();
        Set<MavenProject> siblings = new HashSet<>();
        for (Artifact artifact : project.getArtifacts()) {
            boolean packed = !artifact.isOptional()
                    && List.of(Artifact.SCOPE_COMPILE, Artifact.SCOPE_RUNTIME).contains(artifact.getScope());
            MavenProject sibling = MavenModule.behind(artifact, session);
            if (artifact.getType().equals("war")) {
                getLog().warn("graft:dev does not serve the overlay " + artifact.getId()
                        + ". Use graft:package to run the application with it.");
            } else if (packed && sibling != null) {
                siblings.add(sibling);
            } else if (packed && artifact.getArtifactHandler().isAddedToClasspath()) {
                libraries.add(artifact.getFile().toPath());
            }
        }
        if (project.getArtifacts().stream()
                .noneMatch(each -> each.getArtifactId().equals("graft-console"))) {
            libraries.addAll(artifacts().ofPlugin(List.of(ofGraft("graft-console"))));
        }
        List<MavenModule> modules = session.getProjects().stream()
                .filter(each -> siblings.contains(each) || each.equals(project))
                .map(each -> new MavenModule(each, session, artifacts()))
                .toList();

        DescriptionFile description = new DescriptionFile(session, project, ofGraft("graft-maven-plugin"));
        description.putBuild(
                modules.size() == siblingsAndSelf() && modules.stream().allMatch(MavenModule::isPlainJava),
                session.getProjects());
        description.put("modules", modules.stream().map(MavenModule::name).toList());
        for (MavenModule module : modules) {
            module.describeIn(description);
        }
        description.put("name", List.of(project.getBuild().getFinalName()));
        description.put("webRoots", webRoots());
        description.put("libraries", libraries);
        description.put("reloadLibraries", List.of(reloadLibraries));
        description.write();
    }

    /** More than the modules if one is needed only to compile, such as an annotation processor. */
    private long siblingsAndSelf() {
        return session.getProjects().stream()
                .filter(each -> !each.getPackaging().equals("pom"))
                .count();
    }

    private List<Path> webRoots() {
        Xpp3Dom war = MavenModule.configurationOf(project, "maven-war-plugin", "default-war");
        Path base = project.getBasedir().toPath();
        List<Path> roots = new ArrayList<>();
        for (Xpp3Dom resource : MavenModule.childrenOf(war, "webResources")) {
            String folder = MavenModule.textOf(resource, "directory", "");
            if (resource.getChildCount() == 1) {
                roots.add(base.resolve(folder));
            } else {
                getLog().warn("graft:dev leaves out the web resources of " + folder
                        + ", which the WAR filters, chooses from or moves.");
            }
        }
        Path pages = base.resolve(MavenModule.textOf(war, "warSourceDirectory", "src/main/webapp"));
        roots.add(pages);
        Map.of("webXml", "WEB-INF/web.xml", "containerConfigXML", "META-INF/context.xml")
                .forEach((option, place) -> {
                    String given = MavenModule.textOf(war, option, "");
                    if (!given.isEmpty()
                            && !base.resolve(given)
                                    .normalize()
                                    .equals(pages.resolve(place).normalize())) {
                        getLog().warn("graft:dev reads " + pages.resolve(place) + ", and not the WAR's <" + option
                                + "> " + given + ".");
                    }
                });
        if (Boolean.parseBoolean(MavenModule.textOf(war, "filteringDeploymentDescriptors", ""))) {
            getLog().warn("graft:dev reads web.xml as it is, without the WAR's filtering.");
        }
        return roots;
    }
}
