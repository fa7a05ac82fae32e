package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** An embedded Undertow in a process of its own, with nothing on its class path but Undertow and the EL API. */
public final class UndertowServer extends Server {
    private final List<Path> classPath;

    UndertowServer(String release) {
        super("undertow");
        classPath = new ArrayList<>(
                Project.libraries("io.undertow:undertow-servlet:" + release, "jakarta.el:jakarta.el-api:6.0.1"));
        // By name, since Undertow is not on the class path of every module that uses this class.
        String host = getClass().getPackageName() + ".undertow";
        classPath.add(
                Wars.export(ShrinkWrap.create(JavaArchive.class, "host.jar").addPackage(host), base().resolve("lib")));
    }

    @Override
    public Server storeSessions(Path folder) {

        return withOptions("-Dsessions=" + folder);
    }

    @Override
    List<String> arguments() {
        return List.of(
                "-cp",
                Child.classPath(classPath),
                getClass().getPackageName() + ".undertow.UndertowHost",
                String.valueOf(port()));
    }

    @Override
    String startedPattern() {
        return "@@ listening";
    }

    @Override
    public boolean tryDeploy(Path war) {
        Path folder = base().resolve("webapps").resolve(nameOf(war.getFileName().toString()));
        Wars.unpack(war, folder);
        return Boolean.parseBoolean(process().ask("deploy " + folder));
    }

    @Override
    public void undeploy(String name) {
        Path folder = base().resolve("webapps").resolve(name);
        process().ask("undeploy " + folder);
        Project.delete(folder);
    }
}
