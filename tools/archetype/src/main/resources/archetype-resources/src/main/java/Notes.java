package ${package};

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;

@ApplicationScoped
public class Notes {
    @PersistenceContext
    EntityManager entities;

    @Transactional
    public Note add(String text) {
        Note note = new Note(text.strip());
        entities.persist(note);
        return note;
    }

    public List<Note> all() {
        return entities.createQuery("select n from Note n order by n.id", Note.class).getResultList();
    }
}
