package dev.graft.it.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Graft's build tool in a JVM of its own, with the server of this run. */
final class Tool {
    /** Loopback, and any free port. */
    static final Map<String, String> ANY_PORT = Map.of("GRAFT_HTTP_HOST", "127.0.0.1", "GRAFT_HTTP_PORT", "0");

    private Tool() {}

    static String server() {
        return ServerKind.current().isJetty() ? "jetty" : "tomcat";
    }

    static Child start(Path folder, Map<String, String> environment, String... arguments) {
        List<String> command = Child.java();
        String version = Project.version("graft");
        command.addAll(List.of(
                "-cp",
                Child.classPath(Project.libraries(
                        "dev.graft:graft-build-tool:" + version,
                        "dev.graft:graft-launcher-" + server() + ":" + version)),
                "dev.graft.tool.GraftTool"));
        command.addAll(List.of(arguments));
        return new Child(folder, environment, command);
    }

    /** The output of a command that has to end with this status. */
    static String run(Path folder, int status, String... arguments) {
        try (Child tool = start(folder, Map.of(), arguments)) {
            assertThat(tool.awaitExit()).as(() -> tool.output(0)).isEqualTo(status);
            return tool.output(0);
        }
    }

    /** A WAR with the shaded jar, and a class from each source. */
    static WebArchive war(String... sources) {
        return Wars.withGraft("shop").merge(Sources.compile("own.jar", sources), "WEB-INF/classes");
    }

    /** Waits until a program or a development server serves. */
    static Browser browserOf(Child server) {
        return new Browser(URI.create(server.await(0, "Serving (http://\\S+/)").group(1)));
    }

    /** The problems of Graft's report in an output. */
    static String reportIn(String output) {
        Matcher report = Pattern.compile("(?s)Graft could not start \\S+ (\\d+ problems?\n\n.*?)\n(\n(?! )|\\z)")
                .matcher(output);
        assertThat(report.find()).as(output).isTrue();
        return report.group(1).strip();
    }
}
