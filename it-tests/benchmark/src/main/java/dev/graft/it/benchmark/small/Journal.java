package dev.graft.it.benchmark.small;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;

@ApplicationScoped
public class Journal {
    private final EntityManager entities;

    @Inject
    Journal(EntityManager entities) {
        this.entities = entities;
    }

    @SuppressWarnings("NullAway") // For the proxy.
    protected Journal() {
        this(null);
    }

    @Transactional
    public String add() {
        Entry entry = new Entry();
        entry.text = "edit 0";
        entities.persist(entry);
        return entry.text;
    }
}
