package dev.graft.sample.greeters.page;

import jakarta.enterprise.context.SessionScoped;
import java.io.Serializable;
import java.util.UUID;

/** One user of the page. */
@SessionScoped
public class Visitor implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String token = UUID.randomUUID().toString();

    /** Tells this user's own forms from those that another site has put into their browser. */
    public String token() {
        return token;
    }
}
