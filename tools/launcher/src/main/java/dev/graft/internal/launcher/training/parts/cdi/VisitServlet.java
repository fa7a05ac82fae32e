package dev.graft.internal.launcher.training.parts.cdi;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

@WebServlet("/cdi")
public class VisitServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private final Visit visit;
    private final Event<Visit> visits;

    @Inject
    VisitServlet(Visit visit, Event<Visit> visits) {
        this.visit = visit;
        this.visits = visits;
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        visit.setText(request.getParameter("text"));
        visits.fire(visit);
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().print(visit.getText());
    }
}
