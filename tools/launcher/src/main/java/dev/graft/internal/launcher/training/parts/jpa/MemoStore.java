package dev.graft.internal.launcher.training.parts.jpa;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
@Transactional
public class MemoStore {
    @PersistenceContext
    @Nullable
    EntityManager entities;

    public long add(String text) {
        MemoEntity memo = new MemoEntity();
        memo.text = text;
        requireNonNull(entities).persist(memo);
        return memo.id;
    }

    public int read(long id) {
        MemoEntity found = requireNonNull(entities).find(MemoEntity.class, id);
        if (found != null) {
            found.text += found.replies.size();
        }
        return entities.createQuery(
                                "select m from Memo m left join fetch m.parent where m.id = :id order by m.text",
                                MemoEntity.class)
                        .setParameter("id", id)
                        .setMaxResults(1)
                        .getResultList()
                        .size()
                + entities.createQuery("select count(m) from Memo m", Long.class)
                        .getResultList()
                        .size();
    }
}
