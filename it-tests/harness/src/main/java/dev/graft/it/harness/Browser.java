package dev.graft.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One user of an application: an HTTP client with cookies of its own. */
public final class Browser {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI base;
    private final Map<String, String> cookies;
    private final Map<String, String> headers = new ConcurrentHashMap<>();

    public Browser(URI base) {
        this(base, new ConcurrentHashMap<>());
    }

    public Browser(URL base) {
        this(URI.create(base.toString()));
    }

    private Browser(URI base, Map<String, String> cookies) {
        this.base = base;
        this.cookies = cookies;
    }

    /** The same user at another address, as a load balancer would send them. */
    public Browser at(URI other) {
        return new Browser(other, cookies);
    }

    public Browser as(String user, String password) {
        return header(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    public Browser header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public Map<String, String> cookies() {
        return cookies;
    }

    public URI base() {
        return base;
    }

    /** The body of a response that must have the status 200. */
    public String get(String path) {
        return ok(fetch(path));
    }

    public HttpResponse<String> fetch(String path) {
        return send(request(path));
    }

    public CompletableFuture<HttpResponse<String>> fetchLater(String path) {
        return CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofString())
                .thenApply(this::remember);
    }

    public HttpResponse<String> post(String path, String contentType, String body) {
        return send(request(path).header("Content-Type", contentType).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** Sends a message on a new WebSocket, with the headers but without the cookies, and returns the first answer. */
    public String askSocket(String path, String message) {
        CompletableFuture<String> answer = new CompletableFuture<>();
        WebSocket.Builder builder = CLIENT.newWebSocketBuilder();
        headers.forEach(builder::header);
        WebSocket socket = builder.buildAsync(
                        URI.create(base.resolve(path).toString().replaceFirst("http", "ws")), new FirstAnswer(answer))
                .join();
        socket.sendText(message, true).join();
        String text = answer.orTimeout(30, TimeUnit.SECONDS).join();
        CompletableFuture<WebSocket> unused = socket.sendClose(WebSocket.NORMAL_CLOSURE, "");
        return text;
    }

    public String postForm(String path, String form) {
        return ok(post(path, "application/x-www-form-urlencoded", form));
    }

    /** Sends the head of a request on a connection of its own, for a test to go on with or to break. */
    public Socket open(String method, String path, String... moreHeaders) {
        return Project.io(() -> {
            Socket socket = new Socket(base.getHost(), base.getPort());
            socket.setSoTimeout(60_000);
            List<String> head = new ArrayList<>(List.of(method + " " + base.getRawPath() + path + " HTTP/1.1"));
            head.addAll(List.of(moreHeaders));
            if (head.stream().noneMatch(line -> line.startsWith("Host:"))) {
                head.add("Host: " + base.getAuthority());
            }
            if (!cookies.isEmpty()) {
                head.add("Cookie: " + cookieHeader());
            }
            socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n").getBytes(UTF_8));
            return socket;
        });
    }

    public static String ok(HttpResponse<String> response) {
        if (response.statusCode() != 200) {
            throw new AssertionError(response + "\n" + response.body());
        }
        return response.body().strip();
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path)).timeout(Child.PATIENCE);
        headers.forEach(request::header);
        return cookies.isEmpty() ? request : request.header("Cookie", cookieHeader());
    }

    private String cookieHeader() {
        return cookies.entrySet().stream()
                .map(cookie -> cookie.getKey() + "=" + cookie.getValue())
                .collect(joining("; "));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return remember(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(request.build().toString(), e);
        }
    }

    private HttpResponse<String> remember(HttpResponse<String> response) {
        for (String header : response.headers().allValues("Set-Cookie")) {
            String[] cookie = header.split(";", 2)[0].split("=", 2);
            cookies.put(cookie[0], cookie[1]);
        }
        return response;
    }

    private record FirstAnswer(CompletableFuture<String> answer) implements WebSocket.Listener {
        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            answer.complete(text.toString());
            socket.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            answer.complete("closed with " + status + " " + reason);
            return null;
        }
    }
}
