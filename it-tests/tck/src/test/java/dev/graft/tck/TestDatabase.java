package dev.graft.tck;

import jakarta.annotation.sql.DataSourceDefinition;

/** The data source that cdi-tck.properties names. It goes into each archive that uses JPA or JTA. */
@DataSourceDefinition(name = "java:app/tck", className = "org.h2.jdbcx.JdbcDataSource", url = TestDatabase.URL)
final class TestDatabase {
    static final String URL = "jdbc:h2:mem:tck";

    private TestDatabase() {}
}
