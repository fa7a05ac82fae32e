package dev.graft.internal.maven;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Fails the build with the report that a start of the WAR would give. A WAR that passes gets the index of its jars. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class CheckMojo extends ToolMojo {
    @Override
    void run() throws IOException, InterruptedException, MojoFailureException {
        Path war = war();
        if (war != null) {
            new ChildProcess(getLog()).runTool(toolCommand("check", war.toString()), project.getBasedir());
        }
    }
}
