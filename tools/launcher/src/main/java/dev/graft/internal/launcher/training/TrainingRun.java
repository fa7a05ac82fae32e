package dev.graft.internal.launcher.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.launcher.http.HttpSettings;
import dev.graft.internal.launcher.server.DryRunStart;
import dev.graft.internal.launcher.server.EmbeddedServer;
import dev.graft.internal.launcher.server.LibraryLoader;
import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.RequestGate;
import dev.graft.internal.launcher.server.StartExchange;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.ScratchFolder;
import dev.graft.internal.launcher.support.StopSignals;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Loads what a start and the first requests will need, without running the application's code. It is a dry run of the
 * application, and then a real run of a small one of Graft's own on the same libraries.
 */
public record TrainingRun(WebAppLayout application, Path classIndex) {
    /** It begins each line of the output that the user is to see. */
    public static final String NOTE = "Training: ";

    public void run() throws Exception {
        HttpSettings http = HttpSettings.ofTraining();
        try (ScratchFolder scratch = ScratchFolder.create();
                LibraryLoader own =
                        new LibraryLoader(application.sharesClasses() ? List.of() : application.libraries())) {
            StartExchange dryRun = DryRunStart.of(
                    application, scratch.path().resolve("dry"), exchange -> exchange.useIndex(classIndex));
            if (application.sharesClasses()) {
                loadOwnClassesAndDrivers();
            }
            StandInApplication standIn = new StandInApplication(
                    application, dryRun.knownLibraries(), application.sharesClasses() ? application.parent() : own);
            serve(standIn.writeTo(scratch.path().resolve("application")), standIn.pages(), http, scratch.path());
        }
        StopSignals.handle(() -> System.exit(1));
    }

    /** None is initialized. */
    private void loadOwnClassesAndDrivers() throws IOException {
        List<Path> jars = new ArrayList<>(application.classes());
        for (Path jar : application.libraries()) {
            if (Jars.has(jar, "META-INF/services/java.sql.Driver") && !Jars.has(jar, StandInApplication.H2)) {
                jars.add(jar);
            }
        }
        for (Path jar : jars) {
            for (String name : Jars.namesIn(jar)) {
                try {
                    if (name.endsWith(".class") && !name.contains("-")) {
                        Class.forName(
                                name.substring(0, name.lastIndexOf('.')).replace('/', '.'),
                                false,
                                application.parent());
                    }
                } catch (ClassNotFoundException | LinkageError e) {
                    Logger.getLogger("dev.graft")
                            .log(Level.FINE, "The class needs a library that the application lacks", e);
                }
            }
        }
    }

    private static void serve(WebAppLayout standIn, List<String> pages, HttpSettings http, Path scratch)
            throws Exception {
        try (EmbeddedServer server = EmbeddedServer.find()) {
            server.start(Files.createDirectories(scratch.resolve("server")), Purpose.PRODUCTION);
            server.listen(http, new RequestGate() {
                @Override
                public @Nullable Answer enter(Visitor visitor) {
                    count();
                    return null;
                }
            });
            List<String> served = new ArrayList<>();
            if (server.deploy(standIn, new StartExchange(standIn, scratch))) {
                for (String page : pages) {
                    if (answers(server.port(false), page)) {
                        served.add(page);
                    }
                }
            }
            System.out.println(NOTE + "Graft's stand-in application has served " + served
                    + (served.equals(pages)
                            ? "."
                            : " of " + pages
                                    + ". The archive lacks the classes of the rest, which makes the start slower."));
        }
    }

    /** Without the JDK's client, whose classes would go into the archive too. */
    private static boolean answers(int port, String page) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(120_000);
            String body = page.startsWith("/rest") ? "{\"text\":\"training\"}" : "text=training";
            String request = page.endsWith("html")
                    ? "GET " + page + " HTTP/1.1\r\nHost: localhost\r\nAccept: text/html\r\nConnection: close\r\n\r\n"
                    : "POST " + page + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/"
                            + (page.startsWith("/rest") ? "json" : "x-www-form-urlencoded") + "\r\nContent-Length: "
                            + body.length() + "\r\n\r\n" + body;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8).startsWith("HTTP/1.1 200");
        }
    }
}
