package dev.graft.it.benchmark.small;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Entry {
    @Id
    @GeneratedValue
    long id;

    String text = "";
}
