package dev.graft.internal.persistence.datasource;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.SettingSources;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The application and the JVM define the same name. */
class ConfiguredDataSourceTest {
    private static final Map<String, String> OWN =
            Map.of("graft.dataSource.db.name", "jdbc/db", "graft.dataSource.db.url", "jdbc:h2:mem:own");

    private static Database databaseWith(Map<String, String> properties, Map<String, String> environment) {
        ApplicationSettings settings = new ApplicationSettings(
                new SettingSources(properties, OWN, environment), ConfiguredDataSource.SETTINGS);
        return ConfiguredDataSource.allFor("/shop", settings, 20)
                .get("java:comp/env/jdbc/db")
                .database();
    }

    private static Database database(String name, Map<String, String> login) {
        return Database.of("", "jdbc:h2:mem:" + name, login);
    }

    @Test
    void theJvmCanAddAPassword() {
        assertThat(databaseWith(Map.of(), Map.of("GRAFT_DATA_SOURCE_DB_PASSWORD", "secret")))
                .isEqualTo(database("own", Map.of("password", "secret")));
    }

    @Test
    void aDefinitionForAllOrForAnotherLeavesTheApplicationsOwnAlone() {
        Map<String, String> jvm = new HashMap<>(Map.of(
                "graft.dataSource.db.name",
                "jdbc/db",
                "graft.dataSource.db.url",
                "jdbc:h2:mem:jvm",
                "graft.dataSource.db.password",
                "secret"));
        assertThat(databaseWith(jvm, Map.of())).isEqualTo(database("own", Map.of()));
        jvm.put("graft.dataSource.db.application", "/other");
        assertThat(databaseWith(jvm, Map.of())).isEqualTo(database("own", Map.of()));
    }

    @Test
    void oneWithAnotherIdReplacesItOnlyIfItNamesTheApplication() {
        for (String id : List.of("a", "z")) {
            String key = "graft.dataSource." + id;
            Map<String, String> jvm = new HashMap<>(Map.of(key + ".name", "jdbc/db", key + ".url", "jdbc:h2:mem:jvm"));
            assertThat(databaseWith(jvm, Map.of())).isEqualTo(database("own", Map.of()));

            jvm.put(key + ".application", "/shop");
            assertThat(databaseWith(jvm, Map.of())).isEqualTo(database("jvm", Map.of()));
        }
    }

    @Test
    void oneThatNamesTheApplicationReplacesItEvenFromTheEnvironment() {
        assertThat(databaseWith(
                        Map.of(),
                        Map.of(
                                "GRAFT_DATA_SOURCE_DB_NAME",
                                "jdbc/db",
                                "GRAFT_DATA_SOURCE_DB_URL",
                                "jdbc:h2:mem:jvm",
                                "GRAFT_DATA_SOURCE_DB_APPLICATION",
                                "shop")))
                .isEqualTo(database("jvm", Map.of()));
    }
}
