package dev.graft.persistence;

import javax.sql.DataSource;

/**
 * The event for migrating a database. It is fired once, when beans, transactions and data sources work and no
 * persistence unit has started, and so before {@code @Initialized(ApplicationScoped.class)} and {@code Startup}:
 *
 * <pre>{@code
 * void migrate(@Observes UnitsStarting units) {
 *     Flyway.configure().dataSource(units.dataSource("shop")).load().migrate();
 * }
 * }</pre>
 *
 * <p>An observer that throws stops the start. One that uses an entity manager starts that unit there and then.
 */
public interface UnitsStarting {
    /**
     * Returns the data source of a unit, even if the unit gives only a URL.
     *
     * @param unitName the name of the unit, or the empty string if the application has only one
     * @throws jakarta.enterprise.inject.spi.DeploymentException if there is no such unit, or it has no data source
     */
    DataSource dataSource(String unitName);
}
