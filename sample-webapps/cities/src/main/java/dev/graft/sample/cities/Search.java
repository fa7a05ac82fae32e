package dev.graft.sample.cities;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;

/** The search of one request. */
@Named
@RequestScoped
public class Search {
    @Inject
    Atlas atlas;

    @Inject
    HttpServletRequest request;

    public String getText() {
        return Objects.requireNonNullElse(request.getParameter("q"), "");
    }

    public List<City> getResults() {
        return atlas.search(getText());
    }
}
