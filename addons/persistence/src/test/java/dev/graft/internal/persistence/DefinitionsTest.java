package dev.graft.internal.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.persistence.descriptor.PropertyNames;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names in a definition or in a test's settings. */
class DefinitionsTest {
    @TempDir
    Path folder;

    @Test
    void aDataSourceWithoutAServerTakesTheAnnotationsDefault() throws Exception {
        try (TestApplication running = new TestApplication(folder, Sources.compile("own.jar", """
        public class Embedded implements javax.sql.DataSource {
            String name;
            public void setDatabaseName(String name) { this.name = name; }
            public java.sql.Connection getConnection() throws java.sql.SQLException { return new org.h2.Driver().connect("jdbc:h2:mem:" + name, new Properties()); }
            public java.sql.Connection getConnection(String user, String password) { return null; }
            public PrintWriter getLogWriter() { return null; } public void setLogWriter(PrintWriter out) {}
            public int getLoginTimeout() { return 0; } public void setLoginTimeout(int seconds) {}
            public java.util.logging.Logger getParentLogger() { return null; }
            public <T> T unwrap(Class<T> type) { return null; } public boolean isWrapperFor(Class<?> type) { return false; }
        }""", """
        @jakarta.annotation.sql.DataSourceDefinition(name = "java:app/db", className = "shop.Embedded", databaseName = "books")
        @Named @Dependent public class Library implements java.util.function.Supplier<String> {
            @Resource(lookup = "java:app/db") javax.sql.DataSource db;
            public String get() { try (java.sql.Connection connection = db.getConnection()) { return connection.getCatalog(); } catch (java.sql.SQLException e) { return e.toString(); } }
        }""")).start()) {
            assertThat(running.ask("library")).isEqualTo("BOOKS");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "jakarta.persistance.jdbc.url, jakarta.persistence.jdbc.url",
        "jakarta.persistence.jdbc.ulr, jakarta.persistence.jdbc.url",
        "hibernate.hbm2dll.auto, hibernate.hbm2ddl.auto"
    })
    void aMisspeltPropertyIsRefused(String given, String meant) {
        assertThatThrownBy(() -> PropertyNames.check(Set.of(given), getClass().getClassLoader()))
                .hasMessageContainingAll(given, "The nearest is " + meant);
    }

    @Test
    void aPlaceholderAndThePropertiesOfTheStandardAndOfAProviderPass() {
        try (Log log = new Log()) {
            PropertyNames.check(
                    Set.of(
                            "database",
                            "jakarta.persistence.jdbc.url",
                            "javax.persistence.jdbc.user",
                            "jakarta.persistence.sql-load-script-source",
                            "hibernate.show_sql"),
                    getClass().getClassLoader());
            assertThat(log.warnings()).isEmpty();
        }
    }
}
