package dev.graft.sample.orders;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Something to order, and how many are left. */
@Entity
public class Product {
    @Id
    private String name = "";

    private int stock;

    protected Product() {}

    Product(String name, int stock) {
        this.name = name;
        this.stock = stock;
    }

    public String getName() {
        return name;
    }

    public int getStock() {
        return stock;
    }

    void take(int quantity) throws Refusal {
        if (quantity > stock) {
            throw new Refusal(
                    name + ": only " + stock + " left. The order was rolled back, and no confirmation was sent.");
        }
        stock -= quantity;
    }
}
