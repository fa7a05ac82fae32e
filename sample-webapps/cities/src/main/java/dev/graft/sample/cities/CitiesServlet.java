package dev.graft.sample.cities;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;

/** The list of cities. A POST adds a favourite or takes one away. */
@WebServlet("")
public class CitiesServlet extends HttpServlet {
    private final Atlas atlas;
    private final Search search;
    private final Favourites favourites;

    @Inject
    CitiesServlet(Atlas atlas, Search search, Favourites favourites) {
        this.atlas = atlas;
        this.search = search;
        this.favourites = favourites;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.getRequestDispatcher("/WEB-INF/cities.jsp").forward(request, response);
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        request.setCharacterEncoding("UTF-8");
        atlas.find(request.getParameter("favourite")).ifPresent(favourites::toggle);
        response.sendRedirect(request.getContextPath() + "/?q=" + URLEncoder.encode(search.getText(), UTF_8));
    }
}
