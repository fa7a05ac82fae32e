package dev.graft.internal.persistence;

import dev.graft.internal.persistence.datasource.DataSources;
import dev.graft.internal.persistence.jpa.Units;
import dev.graft.internal.persistence.transaction.Narayana;
import dev.graft.internal.persistence.transaction.Transactions;
import org.jboss.weld.bootstrap.api.Service;

/**
 * What an add-on that comes after this one can build on. It is among Weld's services.
 *
 * @param transactions the transaction manager
 * @param narayana its log and its recovery
 * @param dataSources the data sources
 * @param units the persistence units
 */
public record PersistenceServices(Transactions transactions, Narayana narayana, DataSources dataSources, Units units)
        implements Service {
    @Override
    public void cleanup() {}
}
