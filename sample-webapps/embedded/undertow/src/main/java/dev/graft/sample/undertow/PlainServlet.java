package dev.graft.sample.undertow;

import dev.graft.sample.cities.Atlas;
import dev.graft.sample.cities.City;
import dev.graft.sample.cities.Favourites;
import dev.graft.sample.cities.Search;
import dev.graft.sample.cities.Trip;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;

/** The search, the favourites and the trip as plain text. */
public class PlainServlet extends HttpServlet {
    @Inject
    Atlas atlas;

    @Inject
    Search search;

    @Inject
    Favourites favourites;

    @Inject
    Trip trip;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        request.setCharacterEncoding("UTF-8");
        response.setContentType("text/plain; charset=UTF-8");
        PrintWriter out = response.getWriter();
        if (request.getServletPath().equals("/trip")) {
            trip.answer(atlas, request.getParameterMap());
            out.println(
                    switch (trip.getStep()) {
                        case 1 -> "Where to? /trip?city=Lisbon";
                        case 2 -> "For how long? /trip?cid=" + trip.getId() + "&nights=3&travellers=2";
                        case 3 -> "To confirm: /trip?cid=" + trip.getId();
                        default -> "Have a good trip! " + trip.getNights() + " nights for " + trip.getTravellers();
                    });
            return;
        }
        atlas.find(request.getParameter("favourite")).ifPresent(favourites::toggle);
        out.println("Try /?q=portugal, /?favourite=Kyoto and /trip\n");
        for (City city : search.getResults()) {
            out.println((favourites.has(city) ? "★ " : "  ") + city.getName() + ", " + city.getCountry());
        }
    }
}
