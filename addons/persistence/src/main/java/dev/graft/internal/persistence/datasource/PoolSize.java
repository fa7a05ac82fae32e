package dev.graft.internal.persistence.datasource;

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

    /** Keeps one connection, without which an embedded database would close, and one in memory would be gone. */
    static PoolSize upTo(int max) {
        return new PoolSize(1, 1, max, IDLE_SECONDS);
    }
}
