package dev.graft.it.persistence;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Wars;
import jakarta.transaction.Status;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionsIT extends DeployedTest {
    private static final String NO_TRANSACTION = String.valueOf(Status.STATUS_NO_TRANSACTION);
    private static final String BOTH_ACTIVE = Status.STATUS_ACTIVE + " " + Status.STATUS_ACTIVE;

    @Deployment(testable = false)
    static WebArchive application() {
        return Persistent.with(
                        Persistent.war(
                                "jta",
                                TransactionApp.class,
                                DemarcationApp.class,
                                TransactionEventsApp.class,
                                TransactionResourcesApp.class,
                                LeftoversApp.class,
                                Sql.class),
                        PersistenceJars.H2)
                .setWebXML(Wars.webXml("<error-page><location>/do/status</location></error-page>"));
    }

    @BeforeEach
    void startWithNoNotes() {
        user.get("do/notes");
    }

    @ParameterizedTest
    @CsvSource({
        "required, new same",
        "requiresNew, new new",
        "mandatory, TransactionRequiredException same",
        "supports, none same",
        "notSupported, none none",
        "never, none InvalidTransactionException"
    })
    void eachTypeGetsItsTransactionWithoutAndWithOneOfTheCaller(String type, String seen) {
        assertThat(user.get("demarcation/type?" + type)).isEqualTo(seen);
    }

    @ParameterizedTest
    @CsvSource({
        "required, java.lang.IllegalArgumentException, []",
        "required, java.lang.AssertionError, []",
        "required, java.io.IOException, [kept]",
        "withRules, java.io.EOFException, []",
        "withRules, java.io.FileNotFoundException, [kept]",
        "withRules, java.lang.NumberFormatException, [kept]",
        "withRules, java.lang.IllegalStateException, []"
    })
    void theRulesDecideOnARollbackEvenIfTheCallerCatchesTheException(String method, String type, String notes) {
        // The test application reports an Error as the exception that reflection wraps it in.
        String expected =
                (type.endsWith("Error") ? "InvocationTargetException" : type.replaceFirst(".*\\.", "")) + " " + notes;
        assertThat(user.get("demarcation/thrown?in=" + method + "&type=" + type))
                .isEqualTo(expected);
        assertThat(user.get("demarcation/thrown?caught&in=" + method + "&type=" + type))
                .isEqualTo(expected);
    }

    @Test
    void aNewTransactionOutlivesTheRollbackOfItsCaller() {
        assertThat(user.get("demarcation/independent")).isEqualTo("[kept]");
    }

    @Test
    void aStereotypeCanCarryTheAnnotation() {
        assertThat(user.get("demarcation/stereotype")).isEqualTo("true");
    }

    @Test
    void aSecondDataSourceWithoutXaIsRefused() {
        assertThat(user.get("demarcation/twoWithoutXa")).isEqualTo("IllegalStateException []");
        assertThat(journal()).containsExactly("wrote to first");
    }

    @Test
    void aFailedCommitIsATransactionalException() {
        assertThat(user.get("demarcation/failedCommit")).isEqualTo("TransactionalException []");
    }

    @Test
    void theUserTransactionIsForbiddenWhereTheAnnotationIsInCharge() {
        assertThat(Stream.of("required", "requiresNew", "supports", "notSupported", "never")
                        .map(type -> user.get("demarcation/userTransactionIn?" + type)))
                .containsExactly(
                        "IllegalStateException",
                        "IllegalStateException",
                        "IllegalStateException",
                        NO_TRANSACTION,
                        NO_TRANSACTION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole", "method"})
    void aServletCanBeTransactional(String servlet) {
        user.get(servlet + "?kept");
        assertThat(user.fetch(servlet + "?fail").statusCode()).isEqualTo(500);
        assertThat(user.get("do/notes")).isEqualTo("[kept]");
    }

    @Test
    void eachTransactionHasItsOwnBeans() {
        String[] seen = user.get("events/scoped").split(" ", -1);
        assertThat(seen).containsExactly(seen[0], seen[1], seen[0], "ContextNotActiveException");
        assertThat(seen[1]).isNotEqualTo(seen[0]);
        assertDestroyedOnce(seen[0] + " " + seen[1]);
    }

    @Test
    void theScopeHasItsLifecycleEvents() {
        String id = user.get("events/scopeEvents");
        assertThat(journal())
                .containsSubsequence(
                        "initialized " + id,
                        "before destroyed " + id,
                        "destroyed " + id,
                        "after destroyed ContextNotActiveException");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "commit | [before, success] | in progress, fired, before completion, after success of a Happened, after completion",
                "rollback | [] | in progress, fired, after failure, after completion",
                "timeout | [] | in progress, fired, after failure, after completion",
                "doomed | [] | in progress, after failure, after completion, before completion, fired",
                "without | [before, success] | in progress, after success of a Happened, after failure, after completion, before completion, fired"
            })
    void observersAreToldInTheirPhase(String how, String notes, String calls) {
        assertThat(user.get("events/fire?" + how)).isEqualTo(notes);
        assertThat(String.join(", ", journal())).isEqualTo(calls);
        assertThat(log().contains("an observer has failed")).isEqualTo(calls.contains("after failure"));
    }

    @Test
    void aBeanGetsAllThreeAsResources() {
        assertThat(user.get("resources/resources")).isEqualTo(BOTH_ACTIVE + " " + NO_TRANSACTION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "resources/jndi"})
    void aServletGetsThemAndTheDataSourcesAsResourcesAndByName(String path) {
        assertThat(user.get(path)).isEqualTo(BOTH_ACTIVE);
        assertThat(user.get("do/notes")).isEqualTo("[apart]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch", "async", "observer", "nested"})
    void aTransactionThatIsLeftOpenIsRolledBackAndLogged(String where) {
        user.get("leftovers/leave?" + where);
        eventually(() -> assertThat(log()).containsOnlyOnce("A transaction was still open at the end of"));
        assertThat(IntStream.range(0, 80).mapToObj(each -> user.get("do/status")))
                .containsOnly(NO_TRANSACTION);
        assertThat(user.get("do/notes")).isEqualTo("[]");
    }

    @Test
    void theErrorPageDoesNotInheritIt() {
        assertThat(user.fetch("leftovers/leave?error").body()).isEqualTo(NO_TRANSACTION);
        assertThat(user.get("do/notes")).isEqualTo("[]");
    }

    @Test
    void aCapturedTaskLeavesTheTransactionOfItsThreadAlone() {
        assertThat(user.get("leftovers/captured")).isEqualTo("[kept]");
        assertThat(Checks.warnings(log())).isEmpty();
    }
}
