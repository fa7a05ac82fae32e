package dev.graft.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes a folder that runs the WAR on an embedded server. */
@Mojo(name = "package", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class PackageMojo extends ToolMojo {
    /** The folder to write. */
    @Parameter(property = "graft-plugin.folder", defaultValue = "${project.build.directory}/graft-app")
    File folder;

    /** Whether to do the training run, and make the JVM's class-data archive. */
    @Parameter(property = "graft-plugin.archive", defaultValue = "true")
    boolean archive;

    /** Gives the application a class loader of its own, as a WAR has, in place of the JVM's class path. */
    @Parameter(property = "graft-plugin.ownLoader", defaultValue = "false")
    boolean ownLoader;

    @Override
    void run() throws IOException, InterruptedException, MojoFailureException {
        Path war = war();
        if (war != null) {
            List<String> command = toolCommand("package", war.toString(), folder.toString());
            command.addAll(archive ? List.of() : List.of("--no-archive"));
            command.addAll(ownLoader ? List.of("--own-loader") : List.of());
            new ChildProcess(getLog()).runTool(command, project.getBasedir());
        }
    }
}
