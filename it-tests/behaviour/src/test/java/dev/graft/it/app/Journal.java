package dev.graft.it.app;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What has happened in a test application, in order. It also goes to the server's output, which outlasts a stop. */
@WebServlet("/journal")
public class Journal extends HttpServlet {
    private static final Queue<String> LINES = new ConcurrentLinkedQueue<>();

    public static void note(String line) {
        LINES.add(line);
        System.err.println("journal: " + line);
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.getWriter()
                .print(request.getParameter("busy") != null ? BusyThreads.describe() : String.join("\n", LINES));
        if (request.getParameter("clear") != null) {
            LINES.clear();
        }
    }
}
