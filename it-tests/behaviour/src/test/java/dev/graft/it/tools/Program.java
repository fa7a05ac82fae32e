package dev.graft.it.tools;

import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** A folder that the command {@code package} has written. */
record Program(Path folder, String outputOfBuild) implements AutoCloseable {
    /** It is built in one place, and then moved to another. */
    static Program of(WebArchive war, String... options) {
        Path work = Project.newFolder("program");
        List<String> arguments =
                new ArrayList<>(List.of("package", Wars.export(war, work).toString(), "built"));
        arguments.addAll(List.of(options));
        String output = Tool.run(work, 0, arguments.toArray(String[]::new));
        Project.delete(work.resolve(war.getName()));
        return new Program(Project.io(() -> Files.move(work.resolve("built"), work.resolve("moved é #1"))), output);
    }

    /** Each variable is NAME=value. */
    Child run(String... variables) {
        return start(List.of(folder.resolve("run").toString()), variables);
    }

    Child start(List<String> command, String... variables) {
        Map<String, String> environment = new HashMap<>(Tool.ANY_PORT);
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        Stream.of(variables).map(each -> each.split("=", 2)).forEach(each -> environment.put(each[0], each[1]));
        return new Child(folder.getParent(), environment, command);
    }

    @Override
    public void close() {
        Project.delete(folder);
    }
}
