package dev.graft.it.harness;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jboss.shrinkwrap.api.Archive;
import org.jspecify.annotations.Nullable;

/** A server in a process of its own. It has a folder for its configuration and applications, and listens on loopback. */
public abstract class Server implements AutoCloseable {
    private final Path base;
    private final int port = Child.freePort();
    private final List<String> java = Child.java();
    private @Nullable Child process;

    Server(String name) {
        base = Project.newFolder(name);
    }

    abstract List<String> arguments();

    abstract String startedPattern();

    /** Deploys a WAR under the name of its file, and tells whether it has started. */
    public abstract boolean tryDeploy(Path war);

    public abstract void undeploy(String name);

    /** Has the server keep sessions in a folder while it is down, with its own means. Call it before the start. */
    public abstract Server storeSessions(Path folder);

    /** The command up to the server's own arguments, to be changed before the start. */
    public List<String> java() {
        return java;
    }

    public Server withOptions(String... options) {
        java.addAll(List.of(options));
        return this;
    }

    public Server start() {
        List<String> command = new ArrayList<>(java);
        command.addAll(arguments());
        process = new Child(base, command);
        process.await(0, startedPattern());
        return this;
    }

    public boolean tryDeploy(Archive<?> war) {
        Path file = Wars.exportUncompressed(war, base.resolve("upload"));
        try {
            return tryDeploy(file);
        } finally {
            Project.delete(file);
        }
    }

    /** Deploys a WAR, and returns its address. */
    public URI deploy(Archive<?> war) {
        long mark = process().mark();
        if (!tryDeploy(war)) {
            throw new IllegalStateException(
                    war.getName() + " did not start:\n" + process().output(mark));
        }
        return uri(nameOf(war.getName()));
    }

    /** Deploys a WAR that must fail to start, takes it away again, and returns what the server has logged. */
    public String deployBroken(Archive<?> war) {
        long mark = process().mark();
        boolean started = tryDeploy(war);
        undeploy(nameOf(war.getName()));
        if (started) {
            throw new AssertionError(
                    war.getName() + " has started:\n" + process().output(mark));
        }
        return process().output(mark);
    }

    public static String nameOf(String warFile) {
        return warFile.replaceFirst("\\.war$", "");
    }

    public URI uri(String application) {
        return URI.create("http://127.0.0.1:" + port + "/" + application + "/");
    }

    public Path base() {
        return base;
    }

    public int port() {
        return port;
    }

    public Child process() {
        return requireNonNull(process, "The server has not been started");
    }

    /** Shuts the server down. It can be started again. */
    public void stop() {
        if (process != null) {
            process.close();
        }
    }

    /** Stops the server, and deletes all but its logs. */
    @Override
    public void close() {
        stop();
        Project.list(base).stream().filter(Files::isDirectory).forEach(Project::delete);
    }
}
