package dev.graft.internal.launcher.training.parts.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** It has the kinds of mapping that most applications have. */
@Entity(name = "Memo")
public class MemoEntity {
    @Id
    @GeneratedValue
    long id;

    @Version
    int version;

    @Column(length = 100)
    String text = "";

    BigDecimal amount = BigDecimal.ONE;
    Instant written = Instant.EPOCH;

    @Enumerated(EnumType.STRING)
    DayOfWeek weekday = DayOfWeek.MONDAY;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable
    MemoEntity parent;

    @OneToMany(mappedBy = "parent")
    List<MemoEntity> replies = new ArrayList<>();
}
