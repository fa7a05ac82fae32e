package dev.graft.sample.orders;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** One order. SQL has taken that word. */
@Entity
public class Purchase {
    @Id
    @GeneratedValue
    private long id;

    private String product = "";
    private int quantity;

    protected Purchase() {}

    Purchase(String product, int quantity) {
        this.product = product;
        this.quantity = quantity;
    }

    @Override
    public String toString() {
        return "No. " + id + ": " + quantity + " × " + product;
    }
}
