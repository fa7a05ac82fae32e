package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.jboss.shrinkwrap.api.Archive;

/** A stock WildFly on loopback with one application, to compare with. It has the user that the other servers have. */
public final class WildFly implements AutoCloseable {
    private final int port = Child.freePort();
    private final Child process;

    public WildFly(Archive<?> war) {
        Path home = Distributions.home("org.wildfly:wildfly-dist", "39.0.1.Final");
        Path base = Project.newFolder("wildfly");
        Project.list(home.resolve("standalone/configuration")).stream()
                .filter(Files::isRegularFile)
                .forEach(file -> Project.write(
                        base.resolve("configuration/" + file.getFileName()), Project.io(() -> Files.readString(file))));
        byte[] digest =
                Project.io(() -> MessageDigest.getInstance("MD5").digest("ada:ApplicationRealm:ada".getBytes(UTF_8)));
        Project.write(
                base.resolve("configuration/application-users.properties"),
                "#$REALM_NAME=ApplicationRealm$\nada=" + HexFormat.of().formatHex(digest));
        Project.write(base.resolve("configuration/application-roles.properties"), "ada=member");
        Wars.export(war, base.resolve("deployments"));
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
    }

    public URI uri(String application) {
        return URI.create("http://127.0.0.1:" + port + "/" + application + "/");
    }

    @Override
    public void close() {
        process.close();
    }
}
