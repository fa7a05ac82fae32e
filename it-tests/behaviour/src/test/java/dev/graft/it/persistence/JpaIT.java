package dev.graft.it.persistence;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.persistence.Persistent.CREATE;
import static dev.graft.it.persistence.Persistent.jdbc;
import static dev.graft.it.persistence.Persistent.unit;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("dev.graft.it.persistence.Provider#current")
class JpaIT {
    private static final String APP = JpaApp.class.getName() + "$";
    private static URI application;
    private static long mark;

    @Parameter
    private Provider provider;

    private final Browser user = new Browser(application);

    @BeforeParameterizedClassInvocation
    static void deploy(Provider provider) {
        WebArchive war = provider.war("jpa", JpaApp.class)
                .addAsLibrary(
                        Project.path("addons/console/target/graft-console.jar").toFile())
                .setWebXML(Wars.webXml(Wars.parameter("graft.dev", true) + Wars.parameter("graft.dev.token", "open")))
                .addAsResource(Wars.text("""
                        <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
                          <entity class="%sMapped" name="Mapped" access="FIELD"><attributes><id name="name"/></attributes></entity>
                        </entity-mappings>""".formatted(APP)), "META-INF/orm.xml");
        Persistent.withUnits(
                war,
                // LC_ALL is in the environment of every server of these tests.
                unit(
                                "shop",
                                "",
                                CREATE
                                        + jdbc("url", "jdbc:h2:mem:shop-${LC_ALL}-${java.specification.version}")
                                        + jdbc("user", "${shop.user:sa}")
                                        + jdbc("password", "s3cret-shop"))
                        + unit(
                                "archive",
                                "<qualifier>" + APP
                                        + "Archive</qualifier><jta-data-source>java:app/archive</jta-data-source>",
                                CREATE)
                        + Persistent.localUnit(
                                "local",
                                "<qualifier>" + APP + "Local</qualifier>",
                                CREATE
                                        + jdbc("driver", "org.h2.Driver")
                                        + jdbc("url", "jdbc:h2:mem:local;PASSWORD=s3cret-local")));
        mark = SharedServer.get().process().mark();
        application = SharedServer.get().deploy(war);
    }

    @AfterParameterizedClassInvocation
    static void undeploy() {
        SharedServer.get().undeploy("jpa");
        assertThat(Checks.journal(log())).contains("items at the start: 0", "open at the stop: true");
        assertThat(log()).doesNotContain("s3cret");
    }

    private static String log() {
        return SharedServer.get().process().output(mark);
    }

    @Test
    void everyKindOfInjectionSharesTheTransactionsPersistenceContext() {
        assertThat(user.get("do/oneContext"))
                .isEqualTo(
                        "injected has it=true, produced has it=true, other unit has it=false, next transaction has it=false, stored=true");
    }

    @Test
    void factoriesAndTheirPartsAreInjectedAndStayOpen() {
        assertThat(user.get("do/factories")).isEqualTo("shop shop archive IllegalStateException Mapped Item");
    }

    @Test
    void aServletWithNothingOfCdiIsInjectedToo() {
        assertThat(user.get("plain")).isEqualTo("shop archive");
    }

    @Test
    void twoUnitsCommitAndRollBackTogether() {
        assertThat(user.get("do/twoUnits?commit")).isEqualTo("in shop=true, in archive=true");
        assertThat(user.get("do/twoUnits?rollback")).isEqualTo("in shop=false, in archive=false");
        assertThat(Checks.journal(user)).contains("saved commit").doesNotContain("saved rollback");
    }

    @Test
    void outsideATransactionItReadsDetachedEntitiesAndWritesNothing() {
        assertThat(user.get("do/outside").split(", ", -1))
                .containsExactly(
                        "page 1",
                        "page 2",
                        "false",
                        "true",
                        "TransactionRequiredException",
                        "TransactionRequiredException",
                        "IllegalArgumentException",
                        "IllegalStateException",
                        "ContextNotActiveException");
    }

    @Test
    void readsOutsideATransactionGiveTheirConnectionsBack() {
        assertThat(user.get("do/manyReads")).isEqualTo("100");
    }

    @Test
    void anUnsynchronizedContextWritesOnlyIfItJoins() {
        assertThat(user.get("do/unsynchronized")).isEqualTo("unjoined stored=false, joined stored=true");
    }

    @Test
    void aViolationAtTheCommitRollsEverythingBack() {
        assertThat(user.get("do/duplicate")).isEqualTo("TransactionalException false");
        assertThat(Checks.journal(user)).doesNotContain("saved with it");
    }

    @Test
    void entityListenersAndConvertersAreInjected() {
        assertThat(user.get("do/listeners")).isEqualTo("true abc cba");
    }

    @Test
    void aResourceLocalUnitStaysOutOfJtaAndItsOpenTransactionIsRolledBack() {
        user.get("do/local?committed");
        user.get("do/local?forgotten");
        eventually(() -> assertThat(log()).contains("still had a transaction at its end"));
        assertThat(user.get("do/localItems")).isEqualTo("[committed]");
    }

    @Test
    void placeholdersAreFilledFromTheEnvironmentAndFromSystemProperties() {
        assertThat(user.get("do/database"))
                .isEqualTo("SHOP-C.UTF-8-" + Runtime.version().feature());
    }

    @Test
    void theConsoleShowsTheUnitsBeansAndNoPassword() {
        user.header("Authorization", "Bearer open").get("do/factories");
        String pages = Stream.of("overview", "beans", "observers", "extensions", "requests")
                .map(page -> user.get("graft/api/" + page))
                .collect(joining());
        assertThat(pages)
                .contains("the EntityManager of the persistence unit archive", "PersistenceExtension")
                .doesNotContain("s3cret");
    }
}
