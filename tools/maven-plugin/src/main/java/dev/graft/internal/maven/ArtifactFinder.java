package dev.graft.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.jspecify.annotations.Nullable;

/** Has Maven fetch jars, with all that they need to run. */
record ArtifactFinder(RepositorySystem system, RepositorySystemSession session, MavenProject project) {
    List<Path> ofProject(List<String> coordinates) throws MojoFailureException {
        return filesOf(resolve(coordinates, project.getRemoteProjectRepositories()));
    }

    /** From wherever the plugin may have come. */
    List<Path> ofPlugin(List<String> coordinates) throws MojoFailureException {
        return filesOf(resolve(coordinates, allRepositories()));
    }

    /** The same, with another release of the server unless {@code version} is null. */
    List<Path> ofServer(List<String> coordinates, @Nullable String version) throws MojoFailureException {
        List<Artifact> all = new ArrayList<>();
        for (Artifact artifact : resolve(coordinates, allRepositories())) {
            boolean ofServer = artifact.getGroupId()
                    .matches("org\\.apache\\.tomcat\\.embed|org\\.eclipse\\.jetty(\\.(?!toolchain|orbit).*)?");
            try {
                all.add(
                        version == null || !ofServer
                                ? artifact
                                : system.resolveArtifact(
                                                session,
                                                new ArtifactRequest(
                                                        artifact.setVersion(version)
                                                                .setFile(null),
                                                        allRepositories(),
                                                        null))
                                        .getArtifact());
            } catch (RepositoryException e) {
                throw new MojoFailureException(
                        "The server's release " + version + " cannot be fetched. Correct <serverVersion>: "
                                + e.getMessage(),
                        e);
            }
        }
        return filesOf(all);
    }

    private List<RemoteRepository> allRepositories() {
        return Stream.concat(
                        project.getRemotePluginRepositories().stream(), project.getRemoteProjectRepositories().stream())
                .distinct()
                .toList();
    }

    private List<Artifact> resolve(List<String> coordinates, List<RemoteRepository> repositories)
            throws MojoFailureException {
        try {
            List<Dependency> roots = coordinates.stream()
                    .map(each -> new Dependency(new DefaultArtifact(each.strip()), "runtime"))
                    .toList();
            CollectRequest collect = new CollectRequest(roots, List.of(), repositories);
            return system
                    .resolveDependencies(session, new DependencyRequest(collect, null))
                    .getArtifactResults()
                    .stream()
                    .map(ArtifactResult::getArtifact)
                    .filter(each -> each.getExtension().equals("jar"))
                    .toList();
        } catch (RepositoryException | IllegalArgumentException e) {
            throw new MojoFailureException("Cannot fetch " + coordinates + ": " + e.getMessage(), e);
        }
    }

    private static List<Path> filesOf(List<Artifact> artifacts) {
        return artifacts.stream().map(each -> each.getFile().toPath()).toList();
    }
}
