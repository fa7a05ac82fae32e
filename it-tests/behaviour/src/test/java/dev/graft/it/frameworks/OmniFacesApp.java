package dev.graft.it.frameworks;

import dev.graft.it.app.Journal;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import org.omnifaces.cdi.Eager;
import org.omnifaces.cdi.Param;

final class OmniFacesApp {
    private OmniFacesApp() {}

    @Named("asked")
    @RequestScoped
    public static class Asked {
        @Inject
        @Param
        Integer number;

        public int twice() {
            return 2 * number;
        }
    }

    @Eager
    @ApplicationScoped
    public static class Early {
        @PostConstruct
        void start() {
            Journal.note("eager application bean");
        }
    }

    @Eager
    @SessionScoped
    public static class Greeter implements Serializable {
        private static final long serialVersionUID = 1L;

        @PostConstruct
        void start() {
            Journal.note("eager session bean");
        }
    }
}
