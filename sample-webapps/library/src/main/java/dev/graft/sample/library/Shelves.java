package dev.graft.sample.library;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.util.List;

/** Stocks an empty library when the application starts. */
@Singleton
@Startup
public class Shelves {
    @Inject
    EntityManager entities;

    @PostConstruct
    void stock() {
        for (String title : List.of("Frankenstein", "Middlemarch", "The Doll")) {
            if (entities.find(Book.class, title) == null) {
                entities.persist(new Book(title));
            }
        }
    }
}
