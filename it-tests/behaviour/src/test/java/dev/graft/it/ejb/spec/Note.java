package dev.graft.it.ejb.spec;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.Serializable;
import java.util.UUID;

/** The one entity. */
@Entity
public class Note implements Serializable {
    @Id
    String id = UUID.randomUUID().toString();

    String text;

    protected Note() {}

    public Note(String text) {
        this.text = text;
    }
}
