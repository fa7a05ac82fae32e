package dev.graft.internal.persistence.datasource;

import java.util.List;
import java.util.logging.Logger;
import javax.sql.DataSource;

/**
 * The limits of a pool.
 *
 * @param initial the connections to open at the start
 * @param min the connections to keep open
 * @param max the most that may be open
 * @param idleSeconds how long any others are kept unused
 */
public record PoolSize(int initial, int min, int max, int idleSeconds) {
    static final int IDLE_SECONDS = 300;

    /** For a data source of the server's, which has its own pool and limits. Agroal takes no greater maximum. */
    static final PoolSize NO_POOL = new PoolSize(0, 0, Integer.MAX_VALUE - 1, 0);

    /** The default of Tomcat's pool, which is the smallest among the common ones. */
    private static final int ASSUMED_MAX = 8;

    /** Asks a pool of the server's, by the names that DBCP, Tomcat JDBC, HikariCP and c3p0 have for its limit. */
    static int maxOf(DataSource pool) {
        for (String getter : List.of("getMaxTotal", "getMaxActive", "getMaximumPoolSize", "getMaxPoolSize")) {
            try {
                if (pool.getClass().getMethod(getter).invoke(pool) instanceof Integer max) {
                    return max > 0 ? max : Integer.MAX_VALUE;
                }
            } catch (ReflectiveOperationException anotherKind) {
                Logger.getLogger("dev.graft").finest(() -> "The server's pool has no " + getter);
            }
        }
        return ASSUMED_MAX;
    }

    /** Keeps one connection, without which an embedded database would close, and one in memory would be gone. */
    static PoolSize upTo(int max) {
        return new PoolSize(1, 1, max, IDLE_SECONDS);
    }
}
