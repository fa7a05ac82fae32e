package dev.graft.sample.visits;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Tells a user how often they have been here. */
@SuppressWarnings("serial") // Never serialized.
public class VisitServlet extends HttpServlet {
    private final Visits visits;

    @Inject
    public VisitServlet(Visits visits) {
        this.visits = visits;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().print("This is your visit number " + visits.next() + ".");
    }
}
