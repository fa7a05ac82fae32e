package dev.graft.it.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Programs;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A PostgreSQL of the test's own, on loopback, with the databases "one" and "two". */
public final class Postgres implements AutoCloseable {
    public static final String PASSWORD = "s3cret-pg";

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs =
            Project.io(() -> Programs.require("pg_ctl").toRealPath()).getParent();
    private final int port = Child.freePort();
    private final Path folder;
    private Child server;

    public Postgres() throws IOException, SQLException {
        // Not in the project's folder, which its own user may not be allowed to enter.
        folder = Files.createTempDirectory("graft-postgres");
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        try (Child init = run(
                "initdb", "-D", "data", "-U", "graft", "-A", "scram-sha-256", "--no-sync", "--pwfile=" + password)) {
            assertThat(init.awaitExit()).as(init.output(0)).isZero();
        }
        start();
        try (Connection connection = connect("postgres");
                Statement statement = connection.createStatement()) {
            statement.execute("create database one");
            statement.execute("create database two");
        }
    }

    /** PostgreSQL refuses to run as root. */
    private Child run(String program, String... arguments) {
        List<String> command = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=nobody", "--clear-groups", "--regid=65534") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        return new Child(folder, command);
    }

    void start() {
        server = run(
                "postgres",
                "-D",
                "data",
                "-h",
                "127.0.0.1",
                "-p",
                String.valueOf(port),
                "-k",
                "",
                "-F",
                "-c",
                "max_prepared_transactions=50");
        server.await(0, "ready to accept connections");
    }

    void stop() {
        try (Child control = run("pg_ctl", "stop", "-D", "data", "-m", "fast")) {
            control.awaitExit();
        }
        server.close();
    }

    public String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    private Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database), "graft", PASSWORD);
    }

    List<String> column(String sql) throws SQLException {
        try (Connection connection = connect("postgres")) {
            return Sql.column(connection, sql);
        }
    }

    @Override
    public void close() {
        stop();
        Project.delete(folder);
    }
}
