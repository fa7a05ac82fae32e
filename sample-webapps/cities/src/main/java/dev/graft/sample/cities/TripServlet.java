package dev.graft.sample.cities;

import jakarta.enterprise.context.NonexistentConversationException;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The three steps of planning a trip. */
@WebServlet("/trip")
public class TripServlet extends HttpServlet {
    @Inject
    Atlas atlas;

    @Inject
    Trip trip;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.setCharacterEncoding("UTF-8");
        try {
            // The first use of the bean looks the conversation up.
            trip.getStep();
        } catch (NonexistentConversationException e) {
            request.setAttribute("expired", true);
        }
        if (request.getMethod().equals("POST") && request.getAttribute("expired") == null) {
            trip.answer(atlas, request.getParameterMap());
            if (!trip.isBooked()) {
                response.sendRedirect(request.getContextPath() + "/trip?cid=" + trip.getId());
                return;
            }
        }
        request.getRequestDispatcher("/WEB-INF/trip.jsp").forward(request, response);
    }
}
