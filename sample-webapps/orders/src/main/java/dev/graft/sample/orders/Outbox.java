package dev.graft.sample.orders;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Named;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for a mail server. A message cannot be rolled back, so it waits for the commit. */
@ApplicationScoped
@Named
public class Outbox {
    private final List<String> sent = new CopyOnWriteArrayList<>();

    void confirm(@Observes(during = TransactionPhase.AFTER_SUCCESS) Purchase purchase) {
        sent.add("Thank you for your order. " + purchase);
    }

    public List<String> getSent() {
        return List.copyOf(sent);
    }
}
