package dev.graft.sample.library;

import jakarta.ejb.EJB;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;

/** The one page, and its forms. */
@WebServlet("")
@SuppressWarnings("NullAway.Init") // The container fills the field.
public class LibraryServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @EJB
    Loans loans;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.getRequestDispatcher("/WEB-INF/library.jsp").forward(request, response);
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.setCharacterEncoding("UTF-8");
        String reader = parameter(request, "reader");
        String seconds = parameter(request, "seconds");
        try {
            if (request.getParameter("return") != null) {
                loans.takeBack(parameter(request, "return"));
            } else if (reader.isEmpty() || reader.length() > 100 || !seconds.matches("[0-9]{1,6}")) {
                throw new Refusal("Give the reader's name, and the length of the loan in seconds.");
            } else {
                loans.lend(parameter(request, "title"), reader, Duration.ofSeconds(Long.parseLong(seconds)));
            }
            response.sendRedirect(request.getContextPath() + "/");
        } catch (Refusal refusal) {
            response.setStatus(HttpServletResponse.SC_CONFLICT);
            request.setAttribute("refusal", refusal.getMessage());
            doGet(request, response);
        }
    }

    private static String parameter(HttpServletRequest request, String name) {
        return Objects.toString(request.getParameter(name), "").strip();
    }
}
