package dev.graft.sample.quotes;

import jakarta.enterprise.context.SessionScoped;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The latest quotes of one client. */
@SessionScoped
public class History implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int KEPT = 20;

    private final ArrayList<String> quotes = new ArrayList<>();

    public synchronized void add(String quote) {
        quotes.add(quote);
        if (quotes.size() > KEPT) {
            quotes.remove(0);
        }
    }

    public synchronized List<String> all() {
        return List.copyOf(quotes);
    }
}
