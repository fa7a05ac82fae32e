package dev.graft.sample.cities;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All cities. One instance serves the whole application. */
@Named
@ApplicationScoped
public class Atlas {
    private final List<City> cities = List.of(
            new City("Buenos Aires", "Argentina", "Tango halls and late dinners"),
            new City("Cape Town", "South Africa", "A flat-topped mountain above the sea"),
            new City("Hanoi", "Vietnam", "Lakes, lanes and noodle soup"),
            new City("Istanbul", "Türkiye", "Ferries between two continents"),
            new City("Kraków", "Poland", "A medieval market square"),
            new City("Kyoto", "Japan", "Temples and moss gardens"),
            new City("Lisbon", "Portugal", "Yellow trams on steep hills"),
            new City("Marrakesh", "Morocco", "Souks inside red walls"),
            new City("Montréal", "Canada", "Festivals and outdoor staircases"),
            new City("Oaxaca", "Mexico", "Markets and seven kinds of mole"),
            new City("Porto", "Portugal", "Wine cellars along the Douro"),
            new City("Wellington", "New Zealand", "A windy harbour and good coffee"));

    public List<City> getAll() {
        return cities;
    }

    /** The cities whose name or country contains the text, whatever its case and accents. */
    public List<City> search(String text) {
        return cities.stream()
                .filter(city -> plain(city.getName() + " " + city.getCountry()).contains(plain(text)))
                .toList();
    }

    public Optional<City> find(@Nullable String name) {
        return cities.stream().filter(city -> city.getName().equals(name)).findFirst();
    }

    private static String plain(String text) {
        return Normalizer.normalize(text.strip().toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "");
    }
}
