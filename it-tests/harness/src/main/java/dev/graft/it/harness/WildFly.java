package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.jboss.shrinkwrap.api.Archive;
import org.jspecify.annotations.Nullable;

/** A stock WildFly on loopback with one application, to compare with. It has the users that the other servers have. */
public final class WildFly implements AutoCloseable {
    /** The heap that its start script gives it. */
    public static final List<String> HEAP = List.of("-Xms64m", "-Xmx512m");

    private final Path home = Distributions.home("org.wildfly:wildfly-dist", "39.0.1.Final");
    private final Path base = Project.newFolder("wildfly");
    private final int port = Child.freePort();
    private @Nullable Child process;

    public WildFly(Archive<?> war) {
        Project.list(home.resolve("standalone/configuration")).stream()
                .filter(Files::isRegularFile)
                .forEach(file -> Project.write(
                        base.resolve("configuration/" + file.getFileName()), Project.io(() -> Files.readString(file))));
        Project.write(
                base.resolve("configuration/application-users.properties"),
                "#$REALM_NAME=ApplicationRealm$\n" + user("ada") + user("gus"));
        Project.write(base.resolve("configuration/application-roles.properties"), "ada=member\ngus=guest");
        Wars.export(war, base.resolve("deployments"));
    }

    /** The password is the name. */
    private static String user(String name) {
        byte[] digest = Project.io(
                () -> MessageDigest.getInstance("MD5").digest((name + ":ApplicationRealm:" + name).getBytes(UTF_8)));
        return name + "=" + HexFormat.of().formatHex(digest) + "\n";
    }

    /** It can be started again after a stop. */
    public WildFly start() {
        process = new Child(
                base,
                List.of(
                        "sh",
                        home.resolve("bin/standalone.sh").toString(),
                        "-Djboss.server.base.dir=" + base,
                        "-Djboss.http.port=" + port,
                        "-Djboss.https.port=0",
                        "-Djboss.management.http.port=0"));
        process.await(0, "WFLYSRV002[56]");
        return this;
    }

    public Child process() {
        return requireNonNull(process, "The server has not been started");
    }

    public URI uri(String application) {
        return URI.create("http://127.0.0.1:" + port + "/" + application + "/");
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }
}
