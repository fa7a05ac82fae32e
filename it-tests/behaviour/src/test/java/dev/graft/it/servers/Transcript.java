package dev.graft.it.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketException;
import java.util.*;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@link PlainApp} answers to each request, byte for byte but for what differs in any two deployments. */
final class Transcript {
    private static final String UPLOAD = """
            --cut
            Content-Disposition: form-data; name="file"; filename="a.txt"

            content
            --cut--
            """.replace("\n", "\r\n");

    private final Browser user;
    private final Map<String, String> answers = new LinkedHashMap<>();

    private Transcript(Browser user) {
        this.user = user;
    }

    static Map<String, String> of(Browser user) {
        Transcript transcript = new Transcript(user);
        for (String folder : List.of("", "filtered/")) {
            transcript.staticFiles(folder);
            transcript.dispatches(folder + "do/");
        }
        transcript.async();
        transcript.upgrades();
        return transcript.answers;
    }

    private void staticFiles(String folder) {
        for (String file : List.of(folder + "small.txt", folder + "large.txt")) {
            String first = ask("GET", file, "");
            String tag = header(first, "ETag");
            String date = header(first, "Last-Modified");
            ask("HEAD", file, "");
            ask("OPTIONS", file, "");
            for (String headers : List.of(
                    "Range: bytes=1-3",
                    "Range: bytes=-2",
                    "Range: bytes=0-1,4-5",
                    "Range: bytes=9000000-",
                    "Range: bytes=1-3\nIf-Range: " + date,
                    "Accept-Encoding: gzip, br",
                    "If-None-Match: " + tag,
                    "If-Match: \"another\"",
                    "If-Modified-Since: " + date,
                    "If-Unmodified-Since: Sat, 01 Jan 2000 00:00:00 GMT")) {
                ask("GET", file, "", headers.split("\n", -1));
            }
        }
        for (String path : List.of("folder", "folder/", "missing.txt", "WEB-INF/web.xml")) {
            ask("GET", folder + path, "");
        }
    }

    private void dispatches(String servlet) {
        for (String action : List.of("include", "writeAndInclude", "forward")) {
            for (String to : List.of("/do/show", "/small.txt", "/large.txt", "/do/show&other", "/small.txt&other")) {
                ask("GET", servlet + action + "?to=" + to, "");
            }
        }
        for (String action : List.of("show?field=1", "refuse", "throw", "redirect", "session")) {
            ask("GET", servlet + action, "");
        }
        ask("HEAD", servlet + "show", "");
        ask("POST", servlet + "show", "field=2", "Content-Type: application/x-www-form-urlencoded");
        ask("POST", servlet + "upload", UPLOAD, "Content-Type: multipart/form-data; boundary=cut");
    }

    private void async() {
        for (String action :
                List.of("later", "dispatch?to=/do/show", "dispatch?to=/small.txt", "forward?to=/do/show", "throw")) {
            ask("GET", "async/" + action, "");
        }
        ask("GET", "async/forward?to=/large.txt", "");
        ask("GET", "async/forward?to=/large.txt", "", "Range: bytes=1-3");
    }

    private void upgrades() {
        ask("GET", "do/upgrade", "", "Connection: Upgrade, close", "Upgrade: echo");
        ask(
                "GET",
                "socket",
                "",
                "Connection: Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
    }

    private String ask(String method, String path, String body, String... given) {
        List<String> headers = new ArrayList<>(List.of(given));
        boolean upgrade = headers.stream().anyMatch(line -> line.startsWith("Upgrade"));
        if (!upgrade) {
            headers.addAll(List.of("Connection: close", "Content-Length: " + body.length()));
        }
        String answer = Project.io(() -> {
            try (Socket socket = user.open(method, path, headers.toArray(String[]::new))) {
                if (!body.isEmpty()) {
                    socket.getOutputStream().write(body.getBytes(ISO_8859_1));
                }
                return read(socket.getInputStream(), upgrade);
            }
        });
        answers.put(
                (answers.size() + 1) + ". " + method + " " + path + " "
                        + Stream.of(given)
                                .map(line -> line.replaceFirst("(If-.*?):.*", "$1"))
                                .toList(),
                normalized(answer));
        return answer;
    }

    private static String read(InputStream in, boolean headOnly) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (!headOnly) {
                in.transferTo(bytes);
            }
            for (int next; headOnly && !bytes.toString(ISO_8859_1).endsWith("\r\n\r\n") && (next = in.read()) >= 0; ) {
                bytes.write(next);
            }
        } catch (SocketException reset) {
            // What has arrived is compared.
        }
        return bytes.toString(ISO_8859_1);
    }

    private static String header(String answer, String name) {
        Matcher line = Pattern.compile("(?im)^" + name + ": (.*)$").matcher(answer);
        return line.find() ? line.group(1) : "none";
    }

    private static String normalized(String answer) {
        String boundary = header(answer, "Content-Type").replaceFirst(".*boundary=", "");
        String[] parts = (answer.contains("boundary=") ? answer.replace(boundary, "cut") : answer).split("\r\n\r\n", 2);
        String head = parts[0].lines()
                .map(line -> line.replaceFirst("(?i)^(Date|Last-Modified|ETag):.*", "$1")
                        .replaceFirst("(JSESSIONID=)[^;]*", "$1"))
                // The length of a random boundary varies.
                .map(line -> answer.contains("boundary=") ? line.replaceFirst("^(Content-Length):.*", "$1") : line)
                .sorted()
                .collect(Collectors.joining("\n"));
        String body = parts.length == 1 ? "" : parts[1];
        if (head.toLowerCase(Locale.ROOT).contains("transfer-encoding: chunked")) {
            body = body.replaceAll("(^|\r\n)\\p{XDigit}+\r\n", "");
        }
        return head + "\n\n" + (body.length() > 2000 ? body.length() + " bytes, " + body.hashCode() : body);
    }
}
