package dev.graft.sample.quotes;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The threads for slow work, which end with the application. */
@ApplicationScoped
class Workers {
    @Produces
    @ApplicationScoped
    ExecutorService start() {
        return Executors.newFixedThreadPool(4);
    }

    void stop(@Disposes ExecutorService workers) {
        workers.shutdown();
    }
}
