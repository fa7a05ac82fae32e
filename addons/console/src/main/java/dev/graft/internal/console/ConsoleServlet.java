package dev.graft.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.graft.internal.console.model.BadQuestion;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;

/** The routes under /graft/. It only reads. */
final class ConsoleServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final Set<String> FILES = Set.of(
            "index.html",
            "console.css",
            "console.js",
            "views.js",
            "dom.js",
            "graph.js",
            "icon.svg",
            "dagre/0.8.4/dist/dagre.min.js");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final transient ConsoleGuard guard;
    private final transient Api api;

    ConsoleServlet(ConsoleGuard guard, Api api) {
        this.guard = guard;
        this.api = api;
    }

    static String home(HttpServletRequest request) {
        return request.getServletContext().getContextPath() + "/graft/";
    }

    static byte[] file(String name) throws IOException {
        try (InputStream in = requireNonNull(ConsoleServlet.class.getResourceAsStream("page/" + name), name)) {
            return in.readAllBytes();
        }
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader("Content-Security-Policy", POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "no-referrer");
        response.setHeader("Cache-Control", "no-store");
        if (!guard.acceptsPeer(request)) {
            refuse(
                    response,
                    403,
                    "The console answers only direct requests to localhost. graft.dev.addresses names other peers.");
        } else if (!Set.of("GET", "HEAD").contains(request.getMethod())) {
            response.setHeader("Allow", "GET, HEAD");
            refuse(response, 405, "The console is read-only.");
        } else if (guard.isToken(request.getParameter("token"))) {
            response.addHeader("Set-Cookie", guard.cookie(request));
            enter(request, response);
        } else if (!guard.isAuthorized(request)) {
            response.setHeader("WWW-Authenticate", "Bearer");
            refuse(response, 401, "Open the console by the link in the server's log. Its token changes at each start.");
        } else if (request.getPathInfo() == null) {
            enter(request, response);
        } else {
            answer(request.getPathInfo().substring(1), request, response);
        }
    }

    private static void enter(HttpServletRequest request, HttpServletResponse response) {
        response.setStatus(HttpServletResponse.SC_SEE_OTHER);
        response.setHeader("Location", home(request));
    }

    private void answer(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        String name = path.isEmpty() ? "index.html" : path;
        if (FILES.contains(name)) {
            send(response, requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1))), file(name));
            return;
        }
        try {
            Object answer = path.startsWith("api/") ? api.answer(path.substring("api/".length()), request) : null;
            if (answer == null) {
                refuse(response, 404, "The console has no such page or bean.");
                return;
            }
            if (path.equals("api/export")) {
                response.setHeader("Content-Disposition", "attachment; filename=graft.json");
            }
            send(response, "application/json", Json.of(answer).getBytes(UTF_8));
        } catch (BadQuestion e) {
            refuse(response, 400, String.valueOf(e.getMessage()));
        }
    }

    private static void refuse(HttpServletResponse response, int status, String message) throws IOException {
        response.setStatus(status);
        send(response, "application/json", Json.of(Map.of("error", message)).getBytes(UTF_8));
    }

    private static void send(HttpServletResponse response, String type, byte[] body) throws IOException {
        response.setContentType(type + ";charset=UTF-8");
        response.getOutputStream().write(body);
    }
}
