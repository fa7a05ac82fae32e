package batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.container.StartFailure;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class ProgramTest {
    @jakarta.enterprise.context.ApplicationScoped
    static class Report {
        private final jakarta.enterprise.inject.spi.BeanManager beans;

        @jakarta.inject.Inject
        Report(jakarta.enterprise.inject.spi.BeanManager beans) {
            this.beans = beans;
        }

        boolean isInjected() {
            return beans != null;
        }
    }

    @Test
    void aNormalScopedBeanNeedsNoConstructorButItsInjectedOne() {
        try (SeContainer container = SeContainerInitializer.newInstance()
                .disableDiscovery()
                .addBeanClasses(Report.class)
                .addProperty("graft.transactions.folder", "target/transactions")
                .initialize()) {
            assertThat(container.select(Report.class).get().isInjected()).isTrue();
        }
    }

    @DataSourceDefinition(
            name = "java:app/rows",
            className = "org.h2.jdbcx.JdbcDataSource",
            url = "jdbc:h2:mem:${database};DB_CLOSE_DELAY=-1;INIT=create table if not exists entries (id int)")
    @Stateless
    public static class Ledger {
        @Resource(lookup = "java:app/rows")
        DataSource rows;

        public DataSource rows() {
            return rows;
        }

        public int add(boolean undo) throws SQLException {
            try (Connection connection = rows.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("insert into entries values (1)");
                if (undo) {
                    throw new IllegalStateException("undone");
                }
                try (ResultSet count = statement.executeQuery("select count(*) from entries")) {
                    count.next();
                    return count.getInt(1);
                }
            }
        }
    }

    static class Needy {
        @Inject
        Runnable missing;
    }

    static class Job implements Runnable {
        @Override
        public void run() {}
    }

    private static SeContainerInitializer program(Class<?>... beans) {
        return SeContainerInitializer.newInstance()
                .disableDiscovery()
                .addBeanClasses(beans)
                .addProperty("graft.transactions.folder", "target/transactions");
    }

    @Test
    void twoContainersHaveTheirOwnResourcesAndEndOneByOne() throws SQLException {
        try (SeContainer second =
                program(Ledger.class).addProperty("database", "second").initialize()) {
            DataSource ofFirst;
            Ledger kept = second.select(Ledger.class).get();
            try (SeContainer first =
                    program(Ledger.class).addProperty("database", "first").initialize()) {
                Ledger ledger = first.select(Ledger.class).get();
                ofFirst = ledger.rows();
                assertThatThrownBy(() -> ledger.add(true)).isInstanceOf(EJBException.class);
                assertThat(List.of(ledger.add(false), ledger.add(false), kept.add(false)))
                        .containsExactly(1, 2, 1);
            }
            assertThat(kept.add(false)).isEqualTo(2);
            assertThatThrownBy(() -> ofFirst.getConnection().close()).hasMessageContaining("stopped");
        }
    }

    @Test
    void aBrokenGraphGivesTheReport() {
        assertThatThrownBy(() -> program(Needy.class).initialize())
                .isInstanceOfSatisfying(
                        StartFailure.class,
                        failure -> assertThat(failure.report()).contains("Needy.missing"));
    }

    @Test
    void aMisspeltSettingIsReported() {
        assertThatThrownBy(
                        () -> program(Job.class).addProperty("graft.devv", true).initialize())
                .isInstanceOfSatisfying(
                        StartFailure.class,
                        failure -> assertThat(failure.report()).contains("the setting graft.devv"));
    }

    @Test
    void theOnlyContainerIsTheCurrentOneUntilItIsClosed() {
        SeContainer container = program(Needy.class, Job.class).initialize();
        try (container) {
            assertThat(CDI.current().select(Needy.class).get().missing).isInstanceOf(Job.class);
        }
        assertThat(container.isRunning()).isFalse();
        assertThatThrownBy(() -> container.select(Job.class)).isInstanceOf(IllegalStateException.class);
    }
}
