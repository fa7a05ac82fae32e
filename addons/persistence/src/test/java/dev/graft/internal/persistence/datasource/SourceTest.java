package dev.graft.internal.persistence.datasource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.persistence.EmptyDriver;
import dev.graft.internal.persistence.names.Proxies;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class SourceTest {
    @Test
    void aDatabaseIsCheckedUntilItHasAnsweredOnce() {
        AtomicBoolean down = new AtomicBoolean(true);
        AtomicInteger connections = new AtomicInteger();
        DataSource ofServer = Proxies.of(DataSource.class, (proxy, method, arguments) -> {
            if (!method.getName().equals("getConnection")) {
                throw new UnsupportedOperationException(method.getName());
            }
            if (down.get()) {
                throw new SQLException("down");
            }
            connections.incrementAndGet();
            return EmptyDriver.connection();
        });
        Source source = new Source("books", Connections.ofServer(ofServer), PoolSize.NO_POOL, -1, null);
        try {
            assertThatThrownBy(() -> source.check("unit one")).hasMessageStartingWith("unit one: The database books");
            assertThatThrownBy(() -> source.check("unit two")).hasMessageStartingWith("unit two: The database books");
            down.set(false);
            source.check("unit one");
            source.check("unit two");
            assertThat(connections).hasValue(1);
        } finally {
            source.close();
        }
    }
}
