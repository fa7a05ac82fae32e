package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stock Tomcat with a CATALINA_BASE of its own. Applications are deployed through its manager application. */
public final class TomcatServer extends Server {
    private final Path home;
    private final String password = UUID.randomUUID().toString();

    TomcatServer(ServerKind kind, Path home) {
        super(kind.name().toLowerCase(Locale.ROOT));
        this.home = home;
        for (String folder : List.of("conf", "webapps", "temp", "lib")) {
            Project.io(() -> Files.createDirectories(base().resolve(folder)));
        }
        for (Path file : Project.list(home.resolve("conf"))) {
            Project.io(() -> Files.copy(file, base().resolve("conf").resolve(file.getFileName())));
        }
        edit("server.xml", "port=\"8005\"", "port=\"-1\"");
        edit("server.xml", "<Connector port=\"8080\"", "<Connector address=\"127.0.0.1\" port=\"" + port() + "\"");
        edit("server.xml", "autoDeploy=\"true\"", "autoDeploy=\"false\"");
        edit("server.xml", "<Valve className=\"org.apache.catalina.valves.AccessLogValve\"[^>]*>", "");
        // Sessions are checked for expiry every second, not every minute.
        edit(
                "server.xml",
                "<Engine name=\"Catalina\" defaultHost=\"localhost\">",
                "<Engine name=\"Catalina\" defaultHost=\"localhost\" backgroundProcessorDelay=\"1\">");
        edit("context.xml", "</Context>", "<Manager processExpiresFrequency=\"1\"/></Context>");
        edit("tomcat-users.xml", "</tomcat-users>", """
                <user username="deployer" password="%s" roles="manager-script"/>
                <user username="ada" password="ada" roles="member"/>
                <user username="gus" password="gus" roles="guest"/>
                </tomcat-users>""".formatted(password));
        Project.write(
                base().resolve("conf/Catalina/localhost/manager.xml"),
                "<Context docBase=\"${catalina.home}/webapps/manager\" privileged=\"true\"/>");
        Project.write(base().resolve("conf/logging.properties"), """
                handlers = java.util.logging.ConsoleHandler
                java.util.logging.ConsoleHandler.formatter = org.apache.juli.OneLineFormatter
                """);
    }

    /** Replaces the first match of a regular expression in a file of the configuration. */
    public TomcatServer edit(String file, String regex, String replacement) {
        Path path = base().resolve("conf").resolve(file);
        Matcher matcher = Pattern.compile(regex).matcher(Project.io(() -> Files.readString(path)));
        if (!matcher.find()) {
            throw new IllegalStateException(file + " has no " + regex);
        }
        Project.write(path, matcher.replaceFirst(Matcher.quoteReplacement(replacement)));
        return this;
    }

    @Override
    public Server storeSessions(Path folder) {
        Project.write(
                base().resolve("conf/Catalina/localhost/manager.xml"),
                "<Context docBase=\"${catalina.home}/webapps/manager\" privileged=\"true\"><Manager/></Context>");
        return edit(
                "context.xml",
                "<Manager process",
                "<Manager pathname=\"" + folder.resolve("sessions.ser") + "\" process");
    }

    @Override
    List<String> arguments() {
        return List.of(
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
                "--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED",
                "-Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager",
                "-Djava.util.logging.config.file=" + base().resolve("conf/logging.properties"),
                "-Djava.io.tmpdir=" + base().resolve("temp"),
                "-Dcatalina.home=" + home,
                "-Dcatalina.base=" + base(),
                "-cp",
                Child.classPath(List.of(home.resolve("bin/bootstrap.jar"), home.resolve("bin/tomcat-juli.jar"))),
                "org.apache.catalina.startup.Bootstrap",
                "start");
    }

    @Override
    String startedPattern() {
        return "Server startup in";
    }

    @Override
    public boolean tryDeploy(Path war) {
        String name = nameOf(war.getFileName().toString());
        return manage("deploy?path=/" + encode(name) + "&war=" + encode(war.toString()))
                .startsWith("OK");
    }

    @Override
    public void undeploy(String name) {
        manage("undeploy?path=/" + encode(name));
        // The manager does not know an application that failed before it became a child of the host.
        Project.delete(base().resolve("webapps/" + name + ".war"));
        Project.delete(base().resolve("webapps/" + name));
    }

    /** Sends a command to the manager application. */
    public String manage(String command) {
        return new Browser(uri("manager")).as("deployer", password).get("text/" + command);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
