package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.CREATE;
import static dev.graft.it.persistence.Persistent.jdbc;
import static dev.graft.it.persistence.Persistent.localUnit;
import static dev.graft.it.persistence.Persistent.property;
import static dev.graft.it.persistence.Persistent.unit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Units as people have them already: with a provider's own properties, with Flyway, or started by the application. */
@ParameterizedClass
@MethodSource("providers")
@Slow
class UnitsIT {
    private static final String FLYWAY = "org.flywaydb:flyway-core:11.14.1";
    private static final String NO_CLASSES = "<exclude-unlisted-classes/>";

    /** The example of the manual. */
    private static final String MIGRATION = """
            import dev.graft.persistence.UnitsStarting;
            import org.flywaydb.core.Flyway;
            @ApplicationScoped public class Migration {
                void migrate(@Observes UnitsStarting units) {
                    Flyway.configure().dataSource(units.dataSource("migrated")).load().migrate();
                }
            }""";

    private static final String[] FILTERED = {
        "@org.hibernate.annotations.FilterDef(name = \"none\", defaultCondition = \"1 = 0\") package filters;",
        "@Entity @org.hibernate.annotations.Filter(name = \"none\") public class Filtered { @Id int id; }"
    };

    private static URI application;
    private static String start;

    @Parameter
    private Provider provider;

    private final Browser user = new Browser(application);

    /** Little of this depends on the server, so most have one provider. */
    static Stream<Provider> providers() {
        return switch (ServerKind.current()) {
            case TOMCAT -> Provider.current();
            case TOMCAT10 -> Stream.of(Provider.HIBERNATE_6);
            case JETTY120 -> Stream.of(Provider.ECLIPSELINK_4);
            case JETTY -> Stream.of(Provider.HIBERNATE);
            case UNDERTOW -> Stream.of(Provider.ECLIPSELINK);
            case FELIX -> throw new IllegalStateException("A bundle has no add-ons");
        };
    }

    private static String own(Provider provider, String hibernate, String eclipseLink, String value) {
        return property(provider.isHibernate() ? "hibernate." + hibernate : "eclipselink." + eclipseLink, value);
    }

    private static String units(Provider provider) {
        String url = provider.isHibernate() ? "hibernate.connection.url" : "eclipselink.jdbc.url";
        return unit(
                        "migrated",
                        "",
                        jdbc("url", "jdbc:h2:mem:migrated")
                                + property("hibernate.hbm2ddl.auto", "validate")
                                + property("eclipselink.target-server", "Glassfish")
                                + property(
                                        "hibernate.transaction.jta.platform",
                                        provider == Provider.HIBERNATE ? "Payara" : "SunOne"))
                + localUnit(
                        "local",
                        "",
                        property("jakarta.persistence.qualifiers", UnitsApp.Local.class.getName())
                                + jdbc("url", "jdbc:h2:mem:local")
                                + CREATE)
                + unit("environment", NO_CLASSES, jdbc("url", "jdbc:h2:mem:env-${env.LC_ALL:dev}"))
                + unit(
                        "bySource",
                        NO_CLASSES,
                        own(
                                provider,
                                "connection.datasource",
                                "connection-pool.default.jtaDataSource",
                                "java:app/named"))
                + unit(
                        "byUrl",
                        NO_CLASSES,
                        property(url, "jdbc:h2:mem:url")
                                + own(provider, "connection.username", "jdbc.user", "ada")
                                + own(provider, "connection.password", "jdbc.password", "s3cret")
                                + property("eclipselink.logging.level", "FINEST")
                                + own(provider, "connection.SCHEMA", "jdbc.property.SCHEMA", "INFORMATION_SCHEMA")
                                + own(provider, "hikari.maximumPoolSize", "connection-pool.default.max", "3")
                                + property("hibernate.connection.provider_class", "hikari")
                                + property("hibernate.connection.isolation", "SERIALIZABLE"))
                + unit("byStandardSource", NO_CLASSES, property("jakarta.persistence.dataSource", "java:app/named"))
                + unit(
                        "tuned",
                        NO_CLASSES,
                        jdbc("url", "jdbc:h2:mem:migrated")
                                + own(provider, "connection.LOCK_TIMEOUT", "jdbc.property.LOCK_TIMEOUT", "900"))
                + unit("byOldName", NO_CLASSES, property("javax.persistence.jdbc.url", "jdbc:h2:mem:old"))
                + unit(
                        "twice",
                        "<jta-data-source>java:app/named</jta-data-source>" + NO_CLASSES,
                        property(url, "jdbc:h2:mem:other") + property("hibernate.connection.isolation", "8"))
                + unit("unfilled", NO_CLASSES, jdbc("url", "${filled.in.by.the.application}"))
                + unit("excluded", NO_CLASSES, jdbc("url", "jdbc:h2:mem:excluded") + CREATE);
    }

    private static String dataSource(String name, String url) {
        return "<data-source><name>java:app/%s</name>%s<url>%s</url></data-source>"
                .formatted(name, name.equals("overridden") ? "" : "<class-name>org.h2.Driver</class-name>", url);
    }

    @BeforeParameterizedClassInvocation
    static void deploy(Provider provider) {
        // Without its CDI module, Graft builds the ValidatorFactory.
        String validator = "org.hibernate.validator:hibernate-validator"
                + (provider == Provider.HIBERNATE ? "-cdi:9.1.1.Final" : ":8.0.3.Final");
        WebArchive war = Persistent.with(
                        Checks.war("units", UnitsApp.class, Sql.class),
                        PersistenceJars.H2,
                        provider.library(),
                        validator,
                        FLYWAY,
                        ServerKind.current() == ServerKind.UNDERTOW
                                ? "org.apache.tomcat.embed:tomcat-embed-el:" + Project.version("tomcat")
                                : PersistenceJars.H2)
                .setWebXML(Wars.webXml(Wars.parameter("graft.persistence.excludeUnits", "excluded, exlcuded")
                        + dataSource("overridden", "jdbc:h2:mem:web")
                        + dataSource("declared", "jdbc:h2:mem:declared")))
                .addAsLibrary(Wars.jar("fragment.jar")
                        .addAsManifestResource(
                                Wars.text("<web-fragment xmlns=\"https://jakarta.ee/xml/ns/jakartaee\" version=\"6.0\">"
                                        + dataSource("fragment", "jdbc:h2:mem:fragment")
                                        + dataSource("declared", "jdbc:h2:mem:lost") + "</web-fragment>"),
                                "web-fragment.xml"))
                .addAsResource(
                        Wars.text("create table Memo(name varchar(255) primary key, text varchar(255));"
                                + " create table Filtered(id int primary key);"),
                        "db/migration/V1__tables.sql");
        List<Path> libraries = PersistenceJars.with(provider.library(), FLYWAY);
        war.merge(Persistent.compile(libraries, List.of(), MIGRATION), "WEB-INF/classes");
        if (provider.isHibernate()) {
            war.merge(Persistent.compile(libraries, List.of(), FILTERED), "WEB-INF/classes");
        }
        if (provider == Provider.HIBERNATE_6) {
            // As Maven has it when Hibernate comes first in the pom.
            war.delete("WEB-INF/lib/jakarta.persistence-api-3.2.0.jar");
            war.addAsLibraries(Wars.files(Project.libraries("jakarta.persistence:jakarta.persistence-api:3.1.0")));
        }
        long mark = SharedServer.get().process().mark();
        application = SharedServer.get().deploy(Persistent.withUnits(war, "3.0", units(provider)));
        start = SharedServer.get().process().output(mark);
    }

    @AfterParameterizedClassInvocation
    static void undeploy() {
        SharedServer.get().undeploy("units");
    }

    private String ask(String unit, String sql) {
        return user.get("do/ask?unit=" + unit + "&sql=" + URLEncoder.encode(sql, UTF_8));
    }

    private String databaseOf(String unit) {
        return ask(unit, "select lower(database())");
    }

    private static Stream<String> loggedOf(String unit) {
        return start.lines().filter(line -> line.contains("Graft") && line.contains("unit \"" + unit + "\""));
    }

    @Test
    void flywayRunsBeforeTheUnitAndItsValidatorsAreInjected() {
        assertThat(user.get("do/validate?fine")).isEqualTo("fine");
        assertThat(user.get("do/validate?forbidden")).isEqualTo("violation");
        assertThat(ask("migrated", "select count(*) from Memo")).isEqualTo("1");
    }

    @Test
    void thePlatformOfAnApplicationServerIsOverriddenAndNamed() {
        assertThat(loggedOf("migrated"))
                .anyMatch(line -> line.contains("overrides "
                        + (provider.isHibernate()
                                ? "hibernate.transaction.jta.platform"
                                : "eclipselink.target-server")));
    }

    @Test
    void aTransactionalMethodThatChangesAResourceLocalUnitFailsWithTheRemedy() {
        assertThat(user.get("do/local?persist"))
                .contains("\"local\" is RESOURCE_LOCAL", "Remove its transaction-type")
                .endsWith(" []");
    }

    /** The providers cannot tell this from reading an entity that always seems changed, which must keep working. */
    @Test
    void aChangeToALoadedEntityAloneIsWarnedOf() {
        long mark = SharedServer.get().process().mark();
        assertThat(user.get("do/local?change")).startsWith("returned");
        assertThat(SharedServer.get().process().output(mark))
                .contains("changed and not stored", "\"local\" is RESOURCE_LOCAL", "Remove its transaction-type");
    }

    @Test
    void unitsThatDifferOnlyInTuningShareAConnection() {
        assertThat(user.get("do/both")).isEqualTo("true");
        assertThat(loggedOf("tuned")).singleElement().asString().contains("have no effect: LOCK_TIMEOUT.");
    }

    @Test
    void oneThatReadsItOrDrivesItsTransactionWorks() {
        assertThat(user.get("do/local?read")).isEqualTo("returned [old]");
        assertThat(user.get("do/local?own")).isEqualTo("returned [new]");
        assertThat(user.get("do/local?beginLater")).isEqualTo("returned [new]");
    }

    @Test
    void aResourceLocalManagerUnwrapsToTheProviders() {
        String type = provider.isHibernate() ? "org.hibernate.Session" : "org.eclipse.persistence.jpa.JpaEntityManager";
        assertThat(user.get("do/unwrap?" + type)).isEqualTo("true");
    }

    @Test
    void eachWayToNameADatabaseWinsOverTheDefault() {
        assertThat(Stream.of("environment", "bySource", "byStandardSource", "byUrl", "byOldName")
                        .map(this::databaseOf))
                .containsExactly("env-c.utf-8", "named", "named", "url", "old");
        assertThat(ask("byUrl", "select user() || ' ' || schema()")).isEqualTo("ADA INFORMATION_SCHEMA");
        assertThat(start).doesNotContain("s3cret");
    }

    @Test
    void webXmlOverridesItsFragmentsAndTheAnnotation() {
        assertThat(Stream.of("overridden", "declared", "fragment")
                        .map(name -> user.get("do/askSource?name=java:app/" + name)))
                .containsExactly("[web kept]", "[declared ]", "[fragment ]");
    }

    @Test
    void aPropertyIsHonouredOrNamedInAWarning() {
        assertThat(ask("byUrl", "select isolation_level from sessions where session_id = session_id()"))
                .isEqualTo(provider.isHibernate() ? "SERIALIZABLE" : "READ COMMITTED");
        assertThat(loggedOf("byUrl"))
                .singleElement()
                .asString()
                .contains(
                        provider.isHibernate()
                                ? ": hibernate.connection.provider_class, hibernate.hikari.maximumPoolSize."
                                : ": eclipselink.connection-pool.default.max.");
        assertThat(databaseOf("twice")).isEqualTo("named");
        assertThat(loggedOf("twice"))
                .singleElement()
                .asString()
                .contains(
                        provider.isHibernate()
                                ? ": hibernate.connection.url, hibernate.connection.isolation."
                                : ": eclipselink.jdbc.url.");
        assertThat(loggedOf("bySource")).isEmpty();
    }

    @Test
    void theApplicationCanStartAUnitByItself() {
        assertThat(user.get("do/own?unit=unfilled&url=jdbc:h2:mem:given")).isEqualTo("given");
        assertThat(loggedOf("unfilled"))
                .singleElement()
                .asString()
                .contains("to the application", "filled.in.by.the.application", "graft.persistence.excludeUnits");
        assertThat(user.get("do/own?unit=environment&url=jdbc:h2:mem:too")).isEqualTo("too");
    }

    @Test
    void anExcludedUnitIsLeftAlone() {
        assertThat(user.fetch("do/ask?unit=excluded&sql=select+1").statusCode()).isEqualTo(500);
        assertThat(user.get("do/own?unit=excluded")).isEqualTo("excluded");
        assertThat(loggedOf("excluded")).isEmpty();
        assertThat(start).contains("names \"exlcuded\", and there is no such persistence unit");
    }
}
