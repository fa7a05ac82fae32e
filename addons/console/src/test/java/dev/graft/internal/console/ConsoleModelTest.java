package dev.graft.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.console.model.BadQuestion;
import dev.graft.internal.console.model.BeanGraph;
import dev.graft.internal.console.model.BeanViews;
import dev.graft.internal.console.model.ResolutionAnswers;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the console says about beans, in the JSON that it sends. Single quotes stand for double ones. */
class ConsoleModelTest {
    @TempDir
    static Path folder;

    private static TestApplication shop;
    private static BeanGraph graph;

    @BeforeAll
    static void start() {
        shop = new TestApplication(
                        folder,
                        Sources.compile(
                                "classes.jar",
                                "public interface Payment {}",
                                "@ApplicationScoped public class Card implements Payment {}",
                                "@Alternative @ApplicationScoped public class Voucher implements Payment {}",
                                "public class Cash implements Payment {}",
                                "@Named @RequestScoped public class Cart { @Inject Payment payment; }",
                                "@ApplicationScoped public class Ledger { @Produces @Named List<String> codes = List.of(); void note(@Observes String text) {} }",
                                "@Dependent public class Forgotten {}"))
                .set("graft.dev", true)
                .start();
        graph = new BeanGraph(shop.model());
    }

    @AfterAll
    static void stop() throws IOException {
        shop.close();
    }

    private static String json(Object answer) {
        return Json.of(answer).replace("shop.", "").replace('"', '\'');
    }

    private static ResolutionAnswers answers() {
        return new ResolutionAnswers(graph, shop.model());
    }

    @Test
    void aBeanNamesWhatItInjectsAndWhatInjectsIt() {
        assertThat(json(new BeanViews(graph).detail("shop.Card")))
                .contains("'scope':'ApplicationScoped'", "'usedBy':[{'point':'Cart.payment'");
        assertThat(json(new BeanViews(graph).detail("shop.Cart"))).contains("'resolved':[{'id':'Card'");
        assertThat(new BeanViews(graph).detail("shop.Nothing")).isNull();
    }

    @Test
    void aBeanWithANameOrAnObserverIsNotUnused() {
        assertThat(json(new BeanViews(graph).unused()))
                .contains("'id':'Forgotten'")
                .doesNotContain("'id':'Cart'", "'id':'Ledger'", "'id':'Card'");
    }

    @Test
    void whyIsAnsweredForAClass() {
        assertThat(json(answers().aboutClass("Cash"))).contains("'isBean':false", "has no bean defining annotation");
        assertThat(json(answers().aboutClass("shop.Card"))).contains("'isBean':true", "@ApplicationScoped");
    }

    @Test
    void anInjectionIsResolvedWithTheReasonsOfThoseThatLose() {
        assertThat(json(answers().aboutInjection("Payment", null)))
                .contains(
                        "'outcome':'resolved','winners':[{'id':'Card'",
                        "is an alternative that is not enabled",
                        "'label':'Cash'");
        assertThat(json(answers().aboutInjection("List<String>", "@Named(\"codes\")")))
                .contains("'winners':[{'id':'Ledger.codes'");
        assertThat(json(answers().aboutInjection("List<Integer>", null)))
                .contains("'outcome':'unsatisfied'", "has the type java.util.List<java.lang.String>");
    }

    @ParameterizedTest
    @CsvSource({",", "List<,", "Nothing,", "Payment,@Typo"})
    void aQuestionThatCannotBeReadIsRefused(String type, String qualifiers) {
        assertThatThrownBy(() -> answers().aboutInjection(type, qualifiers)).isInstanceOf(BadQuestion.class);
    }
}
