package dev.graft.sample.helpdesk;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.io.Serializable;

/** Something that is wrong, and who has said so. */
@Entity
public class Ticket implements Serializable {
    private static final long serialVersionUID = 1L;

    @Id
    @GeneratedValue
    private long id;

    private String subject = "";
    private String author = "";

    protected Ticket() {}

    Ticket(String subject, String author) {
        this.subject = subject;
        this.author = author;
    }

    public long getId() {
        return id;
    }

    public String getSubject() {
        return subject;
    }

    public String getAuthor() {
        return author;
    }
}
