package dev.graft.it.benchmark.full;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

@ApplicationScoped
public class Clerk {
    @Transactional
    public int inTransaction(int value) {
        return value + 1;
    }
}
