package dev.graft.it.benchmark.full;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** Stores a row, or calls the bean that the path names. It fails unless that has the right result. */
@WebServlet({"/row", "/plain", "/stateless", "/required", "/transactional", "/singleton"})
public class Counter extends HttpServlet {
    public static final int CALLS = 100;

    @Inject
    Desk desk;

    @Inject
    Shelf shelf;

    @Inject
    Clerk clerk;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean right =
                switch (request.getServletPath()) {
                    case "/row" -> desk.store() > 0;
                    case "/stateless" -> counts(desk::withoutTransaction);
                    case "/required" -> counts(desk::inTransaction);
                    case "/transactional" -> counts(clerk::inTransaction);
                    case "/singleton" -> counts(shelf::read);
                    default -> counts(value -> value + 1);
                };
        response.setStatus(right ? 200 : 500);
        response.getOutputStream().print("ok");
    }

    private static boolean counts(IntUnaryOperator next) {
        int value = 0;
        for (int i = 0; i < CALLS; i++) {
            value = next.applyAsInt(value);
        }
        return value == CALLS;
    }
}
