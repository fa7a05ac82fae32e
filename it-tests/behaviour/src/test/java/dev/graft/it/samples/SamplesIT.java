package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Chromium;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The samples' WARs as the build has made them, used as a person would. */
@Needs(Needs.Feature.EE11)
@Exhaustive
class SamplesIT {
    private static WebArchive sample(String name) {
        return ShrinkWrap.createFromZipFile(
                WebArchive.class,
                Project.path("sample-webapps/" + name + "/target/" + name + ".war")
                        .toFile());
    }

    @AfterEach
    void undeploy() {
        List.of("game", "cities", "quotes", "orders", "library").forEach(SharedServer.get()::undeploy);
    }

    @Test
    @Slow
    void aMatchIsPlayedAgainstBothOpponents() {
        WebArchive game = sample("game");
        game.delete("WEB-INF/beans.xml");
        game.addAsWebInfResource(
                Wars.beansXml(
                        "annotated", "<alternatives><class>dev.graft.sample.game.Stubborn</class></alternatives>"),
                "beans.xml");
        try (Chromium browser = new Chromium()) {
            URI page = SharedServer.get().deploy(game);
            browser.open(page);
            browser.driver().executeScript("window.firstLoad = true");
            browser.find("[value=Paper]").click();
            browser.awaitText("#score", "1 : 0");
            assertThat(browser.driver().executeScript("return window.firstLoad"))
                    .as("a move by Ajax")
                    .isEqualTo(true);
            browser.find("#game\\:hard").click();
            browser.find("[value=Paper]").click();
            browser.awaitText("li", "Paper against Scissors");
            browser.find("[value=Rock]").click();
            browser.awaitText("#score", "2 : 1");
            browser.screenshot("game");

            String firstTab = browser.driver().getWindowHandle();
            browser.driver().switchTo().newWindow(org.openqa.selenium.WindowType.TAB);
            browser.open(page);
            browser.find("[value=Paper]").click();
            browser.awaitText("#status", "You have won the match!");
            // The first tab still offers a move, which the interceptor ignores.
            browser.driver().switchTo().window(firstTab);
            browser.find("[value=Rock]").click();
            browser.awaitText("#status", "You have won the match!");
            browser.awaitText("#score", "3 : 1");
            browser.find("#game\\:reset").click();
            browser.awaitText("#score", "0 : 0");
        }
    }

    @Test
    @Slow
    void aCityIsFoundStarredAndBooked() {
        try (Chromium browser = new Chromium()) {
            URI page = SharedServer.get().deploy(sample("cities"));
            browser.open(page);
            browser.find("[type=search]").sendKeys("krakow", Keys.ENTER);
            browser.awaitText("article h2", "Kraków");
            browser.find(".star").click();
            browser.awaitText("#favourites", "Kraków");
            browser.screenshot("cities");
            browser.open(page.resolve("trip"));
            browser.find(".panel button").click();
            browser.awaitText("h2", "Your stay in");
            browser.find(".panel button").click();
            browser.awaitText("#summary", "3 nights for 2");
            browser.find(".panel button").click();
            browser.awaitText("h2", "Have a good trip!");
        }
    }

    @Test
    @Slow
    void anOrderIsConfirmedOnlyIfItCommits() {
        try (Chromium browser = new Chromium()) {
            browser.open(SharedServer.get().deploy(sample("orders")));
            browser.find("button").click();
            browser.awaitText("#sent", "2 × Kettle");
            browser.find("button").click();
            browser.awaitText("#refusal", "Kettle: only 1 left.");
            assertThat(browser.find("#purchases").getText()).isEqualTo("No. 1: 2 × Kettle");
            assertThat(browser.find("#sent").getText()).isEqualTo("Thank you for your order. No. 1: 2 × Kettle");
            browser.screenshot("orders");
        }
    }

    @Test
    @Slow
    void aLoanFallsDueByTimer() {
        try (Chromium browser = new Chromium()) {
            URI page = SharedServer.get().deploy(sample("library"));
            browser.open(page);
            browser.find("[name=seconds]").clear();
            browser.find("[name=seconds]").sendKeys("1", Keys.ENTER);
            browser.awaitText("#books", "With Ada");
            Checks.eventually(() -> assertThat(new Browser(page).get("")).contains(">overdue<"));
            browser.find("#lend button").click();
            browser.awaitText("#refusal", "Frankenstein is already on loan.");
            browser.screenshot("library");
            browser.find("[name=return]").click();
            browser.awaitText("#books tr", "On the shelf");
        }
    }

    @Test
    void quotesAreMadeOnAWorkerAndKeptInTheSession() {
        Browser client = new Browser(SharedServer.get().deploy(sample("quotes")));
        assertThat(client.postForm("api/quotes?kg=5", "")).isEqualTo("5 kg: 14 EUR");
        assertThat(client.post("api/quotes?kg=0", "text/plain", "").statusCode())
                .isEqualTo(400);
        assertThat(client.get("api/quotes")).isEqualTo("5 kg: 14 EUR");
        assertThat(new Browser(client.base()).get("api/quotes")).isEmpty();
    }
}
