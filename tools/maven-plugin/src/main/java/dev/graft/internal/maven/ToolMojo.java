package dev.graft.internal.maven;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Component;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** What all goals have in common. Their properties do not begin with {@code graft.}, which is for settings. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class ToolMojo extends AbstractMojo {
    static final String SKIP = "graft-plugin.skip";

    /** The embedded server: tomcat or jetty. */
    @Parameter(property = "graft-plugin.server", defaultValue = "tomcat")
    String server;

    /** Another release of that server, of the same line. */
    @Parameter(property = "graft-plugin.serverVersion")
    @Nullable
    String serverVersion;

    /** Libraries for the server's class path, each as group:artifact:version, such as the driver of a pool in context.xml. */
    @Parameter
    List<String> serverLibraries = List.of();

    /** System properties, and so settings, for the check and for the development server. */
    @Parameter
    Map<String, @Nullable String> systemProperties = Map.of();

    /** Options of the JVM of the check and of the development server, such as those of a debugger. */
    @Parameter(property = "graft-plugin.jvmArguments")
    @Nullable
    String jvmArguments;

    /** Does nothing. */
    @Parameter(property = SKIP, defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true)
    MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    @Component
    RepositorySystem repositories;

    @Component
    ToolchainManager toolchains;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        try {
            if (skip) {
                getLog().info("Skipped.");
            } else {
                run();
            }
        } catch (IOException e) {
            throw new MojoExecutionException(e.toString(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("Interrupted.", e);
        }
    }

    abstract void run() throws IOException, InterruptedException, MojoFailureException;

    /** The coordinates of one of Graft's artifacts, in the version of this plugin. */
    final String ofGraft(String artifact) {
        return "dev.graft:" + artifact + ":" + execution.getVersion();
    }

    final ArtifactFinder artifacts() {
        return new ArtifactFinder(repositories, session.getRepositorySession(), project);
    }

    /** The application's WAR, which is built now unless this run of Maven has done that. Null for a module that is no WAR. */
    final @Nullable Path war() throws IOException, InterruptedException, MojoFailureException {
        if (!project.getPackaging().equals("war")) {
            if (session.getProjects().stream()
                    .noneMatch(each -> each.getPackaging().equals("war"))) {
                throw noWar();
            }
            getLog().info("Skipped, since this module is no WAR.");
            return null;
        }
        File built = project.getArtifact().getFile();
        if (built != null && built.isFile()) {
            return built.toPath();
        }
        if (execution.getSource() != MojoExecution.Source.CLI) {
            throw new MojoFailureException("The WAR has not been built yet. Bind graft:" + execution.getGoal()
                    + " to the phase package, or to a later one.");
        }
        getLog().info("Building the WAR first, without its tests.");
        new ChildProcess(getLog())
                .run(
                        new NestedMaven(session, project).command("-DskipTests", "-D" + SKIP, "package"),
                        project.getBasedir());
        return Path.of(project.getBuild().getDirectory(), project.getBuild().getFinalName() + ".war");
    }

    static MojoFailureException noWar() {
        return new MojoFailureException("This goal is for a web application. Give its pom <packaging>war</packaging>.");
    }

    final List<String> toolCommand(String... arguments) throws MojoFailureException {
        if (!server.equals("tomcat") && !server.equals("jetty")) {
            throw new MojoFailureException("There is no server \"" + server + "\". Set it to tomcat or jetty.");
        }
        Toolchain jdk = toolchains.getToolchainFromBuildContext("jdk", session);
        List<String> command = new ArrayList<>();
        command.add(
                jdk != null
                        ? jdk.findTool("java")
                        : Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString());
        // The first compiler is the quicker one for a JVM that starts an application again and again.
        command.add("-XX:TieredStopAtLevel=1");
        Map<String, @Nullable String> properties = new TreeMap<>(systemProperties);
        session.getUserProperties()
                .stringPropertyNames()
                .forEach(
                        name -> properties.put(name, session.getUserProperties().getProperty(name)));
        properties.forEach((name, value) -> command.add("-D" + name + "=" + Objects.toString(value, "")));
        command.addAll(ChildProcess.words(Objects.toString(jvmArguments, "")));

        List<String> coordinates = new ArrayList<>(serverLibraries);
        coordinates.addAll(List.of(ofGraft("graft-build-tool"), ofGraft("graft-launcher-" + server)));
        List<Path> classPath = artifacts().ofServer(coordinates, serverVersion);
        command.addAll(List.of(
                "-cp",
                classPath.stream().map(Path::toString).collect(joining(File.pathSeparator)),
                "dev.graft.tool.GraftTool"));
        command.addAll(List.of(arguments));
        return command;
    }
}
