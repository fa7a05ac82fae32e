package dev.graft.internal.persistence.datasource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.annotation.sql.DataSourceDefinition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DataSourceDefinition(
        name = "java:app/shop",
        className = "shop.Source",
        url = "jdbc:dev",
        user = "ada",
        maxPoolSize = 7,
        properties = {"databaseName=dev", "ssl=true"})
class DataSourceElementsTest {
    private static final DeclaredDataSource ANNOTATED = DeclaredDataSources.of(
            DataSourceElementsTest.class.getAnnotation(DataSourceDefinition.class), DataSourceElementsTest.class);

    private static String webXml(String children) {
        return "<web-app>\r\n<data-source>\r\n<name>\r\n java:app/shop </name>" + children + "</data-source></web-app>";
    }

    private static List<DeclaredDataSource> read(byte[] file) throws IOException {
        return DataSourceElements.read(new ByteArrayInputStream(file), "web.xml");
    }

    private static DeclaredDataSource over(String children) throws IOException {
        return read(webXml(children).getBytes(UTF_8)).get(0).over(ANNOTATED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aFileMeansTheSameHoweverItWasSaved(String charset) throws IOException {
        DeclaredDataSource definition =
                read(webXml("<password>Zoë</password>").getBytes(charset)).get(0);
        assertThat(definition.name() + " " + definition.database().properties())
                .isEqualTo("java:app/shop {password=Zoë}");
    }

    @Test
    void aFileWithoutADataSourceIsLeftToTheServer() throws IOException {
        assertThat(read(("<web-app>&entity;" + " ".repeat(2 << 20)).getBytes(UTF_8)))
                .isEmpty();
    }

    @Test
    void itOverridesWhatItGivesAndKeepsTheRest() throws IOException {
        DeclaredDataSource merged = over(
                "<url>jdbc:live</url><isolation-level>TRANSACTION_SERIALIZABLE</isolation-level>"
                        + "<property><name>ssl</name><value>false</value></property><transactional>false</transactional>");
        assertThat(merged.database())
                .isEqualTo(new Database("shop.Source", "jdbc:live", Map.of("user", "ada", "ssl", "false")));
        assertThat(List.of(merged.size(20).max(), merged.isolation(), merged.isTransactional()))
                .containsExactly(7, Connection.TRANSACTION_SERIALIZABLE, false);
    }

    @Test
    void aPropertyOverridesAsItsElementDoes() throws IOException {
        String property = "<property><name>%s</name><value>%s</value></property>";
        assertThat(over(property.formatted("serverName", "db")
                                + property.formatted("databaseName", "live")
                                + property.formatted("user", "grace"))
                        .database())
                .isEqualTo(new Database(
                        "shop.Source",
                        "",
                        Map.of("user", "grace", "ssl", "true", "serverName", "db", "databaseName", "live")));
    }

    @Test
    void aServerAndADatabaseTakeThePlaceOfAUrl() throws IOException {
        assertThat(over("<server-name>db</server-name><database-name>live</database-name>")
                        .database())
                .isEqualTo(new Database(
                        "shop.Source",
                        "",
                        Map.of("user", "ada", "ssl", "true", "serverName", "db", "databaseName", "live")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<database-name>live</database-name> | only a part of an address",
                "<ulr>jdbc:live</ulr> | line 4: <ulr> does not belong here. Remove it, or correct its name. The nearest is <url>.",
                "<max-pool-size>many</max-pool-size> | \"many\" is not a value of <max-pool-size>.",
                "<isolation-level>STRICT</isolation-level> | \"STRICT\" is not a value of <isolation-level>.",
                "<transactional>no</transactional> | Give true or false.",
                "<property><value>1</value></property> | <property> has no <name>."
            })
    void aFaultIsNamedWithItsPlace(String children, String message) {
        assertThatThrownBy(() -> {
                    DeclaredDataSource merged = over(children);
                    merged.size(20);
                    merged.isolation();
                    merged.isTransactional();
                })
                .hasMessageContainingAll("web.xml, line ", message);
    }
}
