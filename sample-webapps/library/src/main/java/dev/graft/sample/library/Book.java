package dev.graft.sample.library;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import org.jspecify.annotations.Nullable;

/** A book, and the loan that it is on. */
@Entity
public class Book {
    @Id
    private String title = "";

    private @Nullable String reader;
    private boolean overdue;

    @Version
    private int version;

    protected Book() {}

    Book(String title) {
        this.title = title;
    }

    public String getTitle() {
        return title;
    }

    public @Nullable String getReader() {
        return reader;
    }

    public boolean isOverdue() {
        return overdue;
    }

    void lendTo(@Nullable String next) {
        reader = next;
        overdue = false;
    }

    void fallDue() {
        overdue = true;
    }
}
