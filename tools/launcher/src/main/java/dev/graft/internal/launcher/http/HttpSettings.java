package dev.graft.internal.launcher.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.LaunchException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a server is reached.
 *
 * @param host the address to listen on, or null for all
 * @param port that of HTTP: 0 for any free one, and -1 for none
 * @param securePort the same for HTTPS
 * @param keys null without HTTPS
 * @param proxies those whose forwarded headers count
 * @param accessLog takes a line for each request, or is null
 * @param stopTimeout how long a stop waits for running work
 */
public record HttpSettings(
        @Nullable InetAddress host,
        int port,
        int securePort,
        @Nullable TlsKeys keys,
        TrustedProxies proxies,
        @Nullable Consumer<String> accessLog,
        Duration stopTimeout) {
    private static final String HOST = "graft.http.host";
    private static final String PORT = "graft.http.port";
    private static final String SECURE_PORT = "graft.https.port";
    private static final String ACCESS_LOG = "graft.http.accessLog";
    private static final int LAST_PORT = 65535;

    /** {@code defaultHost} is null for all addresses. */
    public static HttpSettings of(LauncherSettings settings, @Nullable InetAddress defaultHost) {
        TlsKeys keys = TlsKeys.of(settings);
        int port = settings.number(PORT, 8080, -1, LAST_PORT);
        int securePort = settings.number(SECURE_PORT, keys == null ? -1 : 8443, -1, LAST_PORT);
        if (keys == null && securePort >= 0) {
            throw settings.refusal(
                    SECURE_PORT,
                    "HTTPS has no certificate",
                    "Set graft.https.certificate and graft.https.key, or graft.https.keyStore");
        }
        if (port < 0 && securePort < 0) {
            throw settings.refusal(PORT, "Without HTTPS, that leaves no port", "Give a port, or set up HTTPS");
        }
        return new HttpSettings(
                hostOf(settings, defaultHost),
                port,
                securePort,
                keys,
                TrustedProxies.of(settings),
                accessLogOf(settings),
                Duration.ofSeconds(settings.number("graft.http.stopTimeoutSeconds", 20, 0, 86_400)));
    }

    /** Any free port on loopback, and nothing else. */
    public static HttpSettings ofTraining() {
        return of(
                new LauncherSettings(key -> key.equals(PORT) ? "0" : null, key -> null),
                InetAddress.getLoopbackAddress());
    }

    private static @Nullable InetAddress hostOf(LauncherSettings settings, @Nullable InetAddress otherwise) {
        try {
            return settings.text(HOST).isEmpty() ? otherwise : InetAddress.getByName(settings.text(HOST));
        } catch (UnknownHostException e) {
            throw settings.refusal(
                    HOST, "There is no such host", "Give an address of this machine, or 0.0.0.0 for all");
        }
    }

    private static @Nullable Consumer<String> accessLogOf(LauncherSettings settings) {
        String place = settings.text(ACCESS_LOG);
        if (place.isEmpty() || place.equalsIgnoreCase("false")) {
            return null;
        }
        try {
            return place.equalsIgnoreCase("true")
                    ? System.out::println
                    : new PrintStream(
                            new FileOutputStream(
                                    Folders.withFolder(Path.of(place)).toFile(), true),
                            true,
                            UTF_8)::println;
        } catch (IOException | InvalidPathException e) {
            throw settings.refusal(
                    ACCESS_LOG,
                    "That file cannot be written",
                    "Name another, or set it to true for the standard output");
        }
    }

    /** The failure to report where a server could not open a port. */
    public LaunchException cannotListen(int wanted, Exception failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof BindException)) {
            cause = cause.getCause();
        }
        String key = wanted == port ? PORT : SECURE_PORT;
        return new LaunchException(
                "The server cannot listen on port " + wanted + " of "
                        + (host == null ? "this machine" : host.getHostAddress()) + ": "
                        + cause.getMessage() + ". Stop the program that has the port, or choose another address with "
                        + LauncherSettings.variableOf(key) + " and " + LauncherSettings.variableOf(HOST) + ".",
                failure);
    }

    /** Where a browser on this machine finds the server, given the ports that it has got. */
    public String addresses(int actualPort, int actualSecurePort) {
        String name = host == null || host.isAnyLocalAddress() || host.equals(InetAddress.getLoopbackAddress())
                ? "localhost"
                : host.getAddress().length > 4 ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return Stream.of("http://" + name + ":" + actualPort + "/", "https://" + name + ":" + actualSecurePort + "/")
                .filter(address -> !address.endsWith(":-1/"))
                .collect(joining(" and "));
    }
}
