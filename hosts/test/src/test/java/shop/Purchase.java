package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Purchase {
    @Id
    @GeneratedValue
    Long id;

    String item;

    protected Purchase() {}

    Purchase(String item) {
        this.item = item;
    }
}
