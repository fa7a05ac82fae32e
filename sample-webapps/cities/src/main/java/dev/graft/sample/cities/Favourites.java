package dev.graft.sample.cities;

import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** The favourite cities of one user. Two requests of a session can run at once, hence the concurrent set. */
@Named
@SessionScoped
public class Favourites implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ConcurrentSkipListSet<String> names = new ConcurrentSkipListSet<>();

    public Set<String> getNames() {
        return names;
    }

    public boolean has(City city) {
        return names.contains(city.getName());
    }

    public void toggle(City city) {
        if (!names.remove(city.getName())) {
            names.add(city.getName());
        }
    }
}
