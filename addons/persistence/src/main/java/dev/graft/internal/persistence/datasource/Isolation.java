package dev.graft.internal.persistence.datasource;

import java.sql.Connection;
import java.util.Locale;
import java.util.Map;

/** The names under which descriptors and providers know the isolation levels. */
public final class Isolation {
    /** Whichever the driver has. */
    public static final int UNSET = -1;

    private static final Map<String, Integer> LEVELS = Map.of(
            "READ_UNCOMMITTED", Connection.TRANSACTION_READ_UNCOMMITTED,
            "READ_COMMITTED", Connection.TRANSACTION_READ_COMMITTED,
            "REPEATABLE_READ", Connection.TRANSACTION_REPEATABLE_READ,
            "SERIALIZABLE", Connection.TRANSACTION_SERIALIZABLE);

    private Isolation() {}

    /** Takes a level's number, or its name with or without {@code TRANSACTION_}. {@link #UNSET} for any other text. */
    public static int of(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT).replaceFirst("^TRANSACTION_", "");
        return name.matches("[1248]") ? Integer.parseInt(name) : LEVELS.getOrDefault(name, UNSET);
    }
}
