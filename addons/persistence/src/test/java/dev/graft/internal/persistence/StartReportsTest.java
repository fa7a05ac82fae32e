package dev.graft.internal.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.logging.Logger;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.weld.transaction.spi.TransactionServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the start says about an application's units and transactions, with Hibernate and H2. */
class StartReportsTest {
    private static final String SHOP = unit("shop", "");
    private static final String TWO_UNITS = SHOP + unit("archive", "");

    /** A unit that nothing injects does not stop the start. */
    private static final String USER = bean("@PersistenceContext EntityManager manager;");

    @TempDir
    Path folder;

    private static String unit(String name, String properties) {
        return "<persistence-unit name='" + name
                + "'><properties><property name='jakarta.persistence.jdbc.url' value='jdbc:h2:mem:'/>" + properties
                + "</properties></persistence-unit>";
    }

    private static String bean(String members) {
        return "@ApplicationScoped public class Till { " + members + " }";
    }

    private TestApplication application(String units, String... sources) {
        JavaArchive classes = Sources.compile(
                "classes.jar",
                Arrays.stream(sources)
                        .map(text -> "import jakarta.persistence.*;" + text)
                        .toArray(String[]::new));
        if (!units.isEmpty()) {
            classes.addAsManifestResource(
                    new StringAsset("<persistence>" + units + "</persistence>"), "persistence.xml");
        }
        return new TestApplication(folder, classes);
    }

    @Test
    void weldDoesNotSayThatTransactionsAreMissing() throws IOException {
        Logger weld = Logger.getLogger("org.jboss.weld");
        try (Log log = new Log();
                TestApplication application = application("", bean(""))) {
            weld.addHandler(log);
            try {
                application.start();
            } finally {
                weld.removeHandler(log);
            }

            assertThat(log.text()).contains("Graft started").doesNotContain("WELD-000101");
            assertThat(application
                            .manager()
                            .getServices()
                            .get(TransactionServices.class)
                            .isTransactionActive())
                    .isFalse();
        }
    }

    @Test
    void anUnknownUnitIsNamedWithThoseThatExist() {
        assertThat(application(TWO_UNITS, bean("@PersistenceContext(unitName = \"shpo\") EntityManager manager;"))
                        .reportOfFailedStart())
                .contains(
                        "shop.Till.manager", "There is no persistence unit \"shpo\".", "one of \"shop\", \"archive\"");
    }

    @Test
    void anInjectionThatFitsTwoUnitsNamesBoth() {
        assertThat(application(TWO_UNITS, bean("@Inject EntityManager manager;"))
                        .reportOfFailedStart())
                .contains(
                        "shop.Till.manager",
                        "the EntityManager of the persistence unit shop",
                        "the EntityManager of the persistence unit archive");
    }

    @Test
    void anEntityListenerThatCannotBeInjectedStopsTheStart() {
        assertThat(application(
                                SHOP,
                                "@Entity @EntityListeners(Stamping.class) public class Item { @Id String name; }",
                                "public class Stamping { @Inject Runnable missing; @PrePersist void stamp(Item item) {} }",
                                USER)
                        .reportOfFailedStart())
                .contains("shop.Stamping", "cannot be injected", "Runnable");
    }

    @Test
    void soDoesAUnitThatWouldNotJoinTransactions() {
        assertThat(application(
                                unit("shop", "<property name='hibernate.transaction.coordinator_class' value='jdbc'/>"),
                                USER)
                        .reportOfFailedStart())
                .contains("does not join Graft's transactions", "Remove hibernate.transaction.coordinator_class");
    }

    @Test
    void aPersistenceContextOfAnotherTypeIsReported() {
        assertThat(application(SHOP, bean("@PersistenceContext Runnable manager;"))
                        .reportOfFailedStart())
                .contains("shop.Till.manager", "gives an EntityManager");
    }

    @Test
    void anExtendedContextNeedsAStatefulBean() {
        assertThat(application(
                                SHOP,
                                bean(
                                        "@PersistenceContext(type = PersistenceContextType.EXTENDED) EntityManager manager;"))
                        .reportOfFailedStart())
                .contains("needs a stateful EJB");
    }

    @Test
    void injectingAnExcludedUnitNamesTheSetting() {
        assertThat(application(SHOP, USER)
                        .set("graft.persistence.excludeUnits", "*")
                        .reportOfFailedStart())
                .contains("shop.Till.manager", "left to the application by graft.persistence.excludeUnits");
    }

    @Test
    void aMigrationThatFailsStopsTheStart() {
        assertThat(application(
                                "",
                                bean(
                                        "void migrate(@Observes dev.graft.persistence.UnitsStarting units) { throw new IllegalStateException(\"V2 is broken\"); }"))
                        .reportOfFailedStart())
                .contains("Graft could not start", "V2 is broken");
    }

    @Test
    void aLogFolderThatCannotBeWrittenNamesTheSetting() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");

        assertThat(application("", bean(""))
                        .set("graft.transactions.folder", file)
                        .reportOfFailedStart())
                .contains("It cannot be written", "Set graft.transactions.folder");
    }
}
