package dev.graft.internal.persistence.datasource;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.jboss.weld.bootstrap.api.Service;

/** Among Weld's services, it says that an application which has no default data source is to get an H2 database for one. */
public record EmbeddedDatabase() implements Service {
    static ConfiguredDataSource beside(Path transactionLog, String application, int maxPoolSize) {
        // Applications whose names differ only in punctuation take turns in the same log folders.
        Path file = transactionLog
                .resolve("database")
                .resolve("default-" + HexFormat.of().toHexDigits(application.hashCode()));
        // H2's own hook would close it under the application's stop events.
        Database database = Database.of(
                "org.h2.jdbcx.JdbcDataSource",
                "jdbc:h2:file:" + file + ";DB_CLOSE_ON_EXIT=FALSE",
                Map.of("user", "sa"));
        return new ConfiguredDataSource("default", DataSources.DEFAULT, database, PoolSize.upTo(maxPoolSize), false);
    }

    @Override
    public void cleanup() {}
}
