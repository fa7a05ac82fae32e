package dev.graft.it.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** A stock Jetty with a jetty.base of its own. Its own deployer picks the applications up from the webapps folder. */
public final class JettyServer extends Server {
    private final Path home;
    private final String environment;
    private boolean modules;

    JettyServer(ServerKind kind, Path home, String environment) {
        super(kind.name().toLowerCase(Locale.ROOT));
        this.home = home;
        this.environment = environment;
        for (String folder : List.of("webapps", "temp", "resources", "environments")) {
            Project.io(() -> Files.createDirectories(base().resolve(folder)));
        }
        Wars.export(
                ShrinkWrap.create(JavaArchive.class, "control.jar").addClass(JettyControl.class),
                base().resolve("lib/ext"));
        Project.write(base().resolve("etc/realm.properties"), "ada: ada,member\ngus: gus,guest\n");
        Project.write(base().resolve("etc/control.xml"), """
                <?xml version="1.0"?>
                <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
                <Configure id="Server" class="org.eclipse.jetty.server.Server">
                  <Call class="%s" name="listen"><Arg><Ref refid="Server"/></Arg></Call>
                  <Call id="files" class="org.eclipse.jetty.util.resource.ResourceFactory" name="of">
                    <Arg><Ref refid="Server"/></Arg>
                    <Call id="users" name="newResource"><Arg type="String">%s</Arg></Call>
                  </Call>
                  <Call name="addBean">
                    <Arg>
                      <New class="org.eclipse.jetty.security.HashLoginService">
                        <Set name="name">test</Set>
                        <Set name="config"><Ref refid="users"/></Set>
                      </New>
                    </Arg>
                  </Call>
                </Configure>
                """.formatted(
                        JettyControl.class.getName(), base().resolve("etc/realm.properties")));
        with("http", "jetty.http.host=127.0.0.1", "jetty.http.port=" + port());
        with("sessions", "jetty.sessionScavengeInterval.seconds=1");
        for (String module : List.of("ext", "EE-deploy", "EE-annotations", "EE-jsp")) {
            with(module);
        }
    }

    /**
     * Switches a module on, with its properties. EE in its name stands for this server's environment. Each module has a
     * file of its own: Jetty 12.1 ignores the server's properties, even its address, after a module of an environment.
     */
    public JettyServer with(String module, String... properties) {
        String name = module.replace("EE", environment);
        Project.write(
                base().resolve("start.d/" + name + ".ini"),
                "--module=" + name + "\n" + String.join("\n", properties) + "\n");
        return this;
    }

    /** Has the server run on the module path, as {@code start.jar --jpms} does. */
    public JettyServer asModules() {
        modules = true;
        return this;
    }

    /** An XML file that configures a web application, whose id in it is "context". */
    public String webAppXml(String content) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
                <Configure id="context" class="org.eclipse.jetty.%s.webapp.WebAppContext">%s</Configure>
                """.formatted(environment, content);
    }

    /** A jetty-env.xml that gives an application an H2 data source. */
    public String dataSourceXml(String name, String url) {
        return webAppXml("""
                <New class="org.eclipse.jetty.plus.jndi.Resource">
                  <Arg><Ref refid="context"/></Arg><Arg>%s</Arg>
                  <Arg><New class="org.h2.jdbcx.JdbcDataSource"><Set name="URL">%s</Set></New></Arg>
                </New>""".formatted(name, url));
    }

    /** Has the deployer find an application through a context file, at the start. */
    public void addContext(String name, String settings) {
        Project.write(
                base().resolve("webapps/" + name + ".xml"),
                webAppXml("<Set name=\"contextPath\">/" + name + "</Set>" + settings));
    }

    @Override
    public Server storeSessions(Path folder) {
        return with("session-store-file", "jetty.session.file.storeDir=" + folder);
    }

    @Override
    List<String> arguments() {
        return modules ? moduleArguments() : startJarArguments();
    }

    /** start.jar would fork a second JVM, which gets no standard input. */
    private List<String> moduleArguments() {
        List<String> command = Child.java();
        command.addAll(startJarArguments());
        command.addAll(List.of("--jpms", "--dry-run=opts,path,main,args,envs"));
        try (Child dryRun = new Child(base(), command)) {
            dryRun.awaitExit();
            String line = dryRun.output(0).lines().reduce((first, last) -> last).orElseThrow();
            return List.of(
                    "--add-opens=org.eclipse.jetty.util/org.eclipse.jetty.util=control",
                    "@" + Project.write(base().resolve("arguments.txt"), line));
        }
    }

    private List<String> startJarArguments() {
        return List.of(
                "-Djava.io.tmpdir=" + base().resolve("temp"),
                "-jar",
                home.resolve("start.jar").toString(),
                "jetty.home=" + home,
                "jetty.base=" + base(),
                "etc/control.xml");
    }

    @Override
    String startedPattern() {
        return "Started oejs\\.Server@";
    }

    @Override
    public Server start() {
        super.start();
        if (!process().output(0).contains("{127.0.0.1:" + port() + "}")) {
            process().kill();
            throw new IllegalStateException(
                    "Jetty is not listening on loopback:\n" + process().output(0));
        }
        return this;
    }

    @Override
    public boolean tryDeploy(Path war) {
        String name = nameOf(war.getFileName().toString());
        Project.io(() -> Files.copy(war, base().resolve("webapps/" + name + ".war")));
        return Boolean.parseBoolean(process().ask("/" + name));
    }

    @Override
    public void undeploy(String name) {
        Project.delete(base().resolve("webapps/" + name + ".war"));
        process().ask("/" + name);
    }
}
