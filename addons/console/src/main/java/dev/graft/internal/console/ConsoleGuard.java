package dev.graft.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may see the console: by the peer, by how the request came, and by a token. */
final class ConsoleGuard {
    static final Setting TOKEN = new Setting(
            "graft.dev.token",
            new Setting.Format("[A-Za-z0-9._~-]{1,200}", "up to 200 letters, digits, dots, dashes and underscores")
                    .asSecret(),
            "");
    static final Setting ADDRESSES = new Setting("graft.dev.addresses", Setting.Format.LIST, "");

    private static final String COOKIE = "graft-console";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1\\])(:\\d+)?");
    private static final Pattern FORWARDING = Pattern.compile("(?i)forwarded|via|x-forwarded-.*|x-real-ip");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern LITERAL = Pattern.compile(OCTET + "(\\." + OCTET + "){3}|[0-9a-fA-F]*:[0-9a-fA-F:.]+");

    /** It lasts as long as this class does, which under graft:dev is across restarts. */
    private static final String SECRET = random();

    private final String token;

    /** Cookies go to every port of a host, so this is not the token, which may be in use for longer. */
    private final String pass;

    private final Set<InetAddress> named = new HashSet<>();

    ConsoleGuard(ApplicationSettings settings) {
        settings.settle(TOKEN, random(), "random at each start");
        token = settings.text(TOKEN);
        pass = digestOf(SECRET + token);
        for (String text : settings.list(ADDRESSES)) {
            InetAddress address = parse(text);
            if (address == null) {
                throw new ProblemException(
                        ADDRESSES.key(),
                        Text.quoted(text) + " is not an IP address.",
                        "List addresses such as 192.0.2.7, separated by commas.");
            }
            named.add(address);
        }
    }

    private static String random() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private static String digestOf(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Null for anything but a literal, so that no name is ever looked up. */
    private static @Nullable InetAddress parse(String text) {
        String bare = text.replaceAll("^\\[|(%.*)?\\]?$", "");
        try {
            return LITERAL.matcher(bare).matches()
                    ? InetAddress.getByName(bare.contains(":") ? "[" + bare + "]" : bare)
                    : null;
        } catch (UnknownHostException e) {
            return null;
        }
    }

    String token() {
        return token;
    }

    boolean acceptsPeer(HttpServletRequest request) {
        InetAddress peer = parse(request.getRemoteAddr());
        if (peer == null) {
            return false;
        }
        return named.contains(peer)
                || (peer.isLoopbackAddress()
                        && LOOPBACK_HOST
                                .matcher(Objects.toString(
                                        request.getHeader("Host"),
                                        request.getProtocol().startsWith("HTTP/1") ? "" : request.getServerName()))
                                .matches()
                        && Collections.list(request.getHeaderNames()).stream()
                                .noneMatch(FORWARDING.asMatchPredicate()));
    }

    boolean isToken(@Nullable String given) {
        return matches(token, given);
    }

    boolean isAuthorized(HttpServletRequest request) {
        String authorization = Objects.toString(request.getHeader("Authorization"), "");
        Cookie[] cookies = request.getCookies();
        return (authorization.regionMatches(true, 0, "Bearer ", 0, 7)
                        && isToken(authorization.substring(7).strip()))
                || (cookies != null
                        && Arrays.stream(cookies)
                                .anyMatch(
                                        cookie -> cookie.getName().equals(COOKIE) && matches(pass, cookie.getValue())));
    }

    /** The whole header, because Undertow drops the SameSite attribute of a {@link Cookie}. */
    String cookie(HttpServletRequest request) {
        return COOKIE + "=" + pass + "; Path=" + ConsoleServlet.home(request) + "; HttpOnly; SameSite=Strict"
                + (request.isSecure() ? "; Secure" : "");
    }

    private static boolean matches(String secret, @Nullable String given) {
        return given != null && MessageDigest.isEqual(secret.getBytes(UTF_8), given.getBytes(UTF_8));
    }
}
