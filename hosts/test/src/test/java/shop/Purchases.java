package shop;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;

@ApplicationScoped
@Transactional
class Purchases {
    @PersistenceContext
    EntityManager entities;

    void add(String item) {
        entities.persist(new Purchase(item));
    }

    void addAndFail(String item) {
        add(item);
        entities.flush();
        throw new IllegalStateException("declined");
    }

    List<String> items() {
        return entities.createQuery("select p.item from Purchase p order by p.id", String.class)
                .getResultList();
    }
}
