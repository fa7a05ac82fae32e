package dev.graft.sample.library;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerService;
import jakarta.inject.Named;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Duration;
import java.util.List;

/** Each method has a transaction, so a loan and its timer are stored together or not at all. */
@Stateless
@Named
@SuppressWarnings("NullAway.Init") // The container fills the fields.
public class Loans {
    @PersistenceContext
    EntityManager entities;

    @Resource
    TimerService timers;

    public List<Book> getBooks() {
        return entities.createQuery("select b from Book b order by b.title", Book.class)
                .getResultList();
    }

    public void lend(String title, String reader, Duration period) throws Refusal {
        Book book = find(title);
        if (book.getReader() != null) {
            throw new Refusal(title + " is already on loan.");
        }
        book.lendTo(reader);
        timers.createTimer(period.toMillis(), title);
    }

    public void takeBack(String title) throws Refusal {
        find(title).lendTo(null);
        timers.getTimers().stream()
                .filter(timer -> title.equals(timer.getInfo()))
                .forEach(Timer::cancel);
    }

    /** The timer is persistent. With a database that outlasts a restart, so does the loan. */
    @Timeout
    void fallDue(Timer timer) {
        Book book = entities.find(Book.class, timer.getInfo());
        if (book != null && book.getReader() != null) {
            book.fallDue();
        }
    }

    private Book find(String title) throws Refusal {
        Book book = entities.find(Book.class, title);
        if (book == null) {
            throw new Refusal("The library has no such book.");
        }
        return book;
    }
}
