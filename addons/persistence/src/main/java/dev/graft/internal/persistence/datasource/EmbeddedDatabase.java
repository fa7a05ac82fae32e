package dev.graft.internal.persistence.datasource;

import dev.graft.internal.text.Text;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.logging.Logger;
import org.jboss.weld.bootstrap.api.Service;

/** Among Weld's services, it says that an application which has no default data source is to get an H2 database for one. */
public record EmbeddedDatabase() implements Service {
    static ConfiguredDataSource beside(Path transactionLog, String application, int maxPoolSize) {
        // Applications whose names differ only in punctuation take turns in the same log folders.
        Path file = transactionLog
                .resolve("database")
                .resolve("default-" + HexFormat.of().toHexDigits(application.hashCode()));
        if (String.valueOf(transactionLog.getFileName()).matches(".*\\.[0-9]+")) {
            Logger.getLogger("dev.graft")
                    .warning(
                            "Another copy of this application runs from the same folder, or has crashed there. So this one has an embedded database of its own, in "
                                    + Text.plain(file.toString())
                                    + ", without the data of the other. Copies that are to share their data need a data source.");
        }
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
