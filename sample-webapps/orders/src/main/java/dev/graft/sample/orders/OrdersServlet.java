package dev.graft.sample.orders;

import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** The one page, and its form. */
@WebServlet("")
public class OrdersServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    Shop shop;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.getRequestDispatcher("/WEB-INF/orders.jsp").forward(request, response);
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        String quantity = Objects.toString(request.getParameter("quantity"), "").strip();
        try {
            shop.order(
                    Objects.toString(request.getParameter("product"), ""),
                    quantity.matches("[0-9]{1,6}") ? Integer.parseInt(quantity) : 0);
            response.sendRedirect(request.getContextPath() + "/");
        } catch (Refusal refusal) {
            response.setStatus(HttpServletResponse.SC_CONFLICT);
            request.setAttribute("refusal", refusal.getMessage());
            doGet(request, response);
        }
    }
}
