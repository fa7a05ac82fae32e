package dev.graft.sample.orders;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;

/** Each method runs in a transaction. */
@ApplicationScoped
@Named
@Transactional(rollbackOn = Refusal.class)
public class Shop {
    @Inject
    EntityManager entities;

    @Inject
    Event<Purchase> placed;

    void stock(@Observes Startup startup) {
        entities.persist(new Product("Kettle", 3));
        entities.persist(new Product("Teapot", 12));
    }

    /** The stock is checked last, to show that a refusal takes back both the order and its event. */
    public void order(String name, int quantity) throws Refusal {
        Product product = entities.find(Product.class, name, LockModeType.PESSIMISTIC_WRITE);
        if (product == null || quantity < 1) {
            throw new Refusal("Choose a product, and a quantity of at least 1.");
        }
        Purchase purchase = new Purchase(name, quantity);
        entities.persist(purchase);
        placed.fire(purchase);
        product.take(quantity);
    }

    public List<Product> getProducts() {
        return entities.createQuery("select p from Product p order by p.name", Product.class)
                .getResultList();
    }

    public List<Purchase> getPurchases() {
        return entities.createQuery("select p from Purchase p order by p.id", Purchase.class)
                .getResultList();
    }
}
