package dev.graft.it.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The sample's WAR as the build has made it. */
@Needs(Needs.Feature.JSP_AND_JNDI)
class CitiesIT {
    private Browser user;

    @BeforeAll
    static void deploy() {
        assertThat(SharedServer.get().tryDeploy(Project.path("sample-webapps/cities/target/cities.war")))
                .isTrue();
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("cities");
    }

    @BeforeEach
    void arrive() {
        user = new Browser(SharedServer.get().uri("cities"));
    }

    private String submit(String path, String form) {
        HttpResponse<String> response = user.post(path, "application/x-www-form-urlencoded", form);
        return response.headers().firstValue("Location").map(user::get).orElseGet(() -> Browser.ok(response));
    }

    @Test
    void searchIgnoresCaseAndAccentsAndStaysText() {
        assertThat(user.get("?q=KRAKOW")).contains("Kraków").doesNotContain("Lisbon");
        assertThat(user.get("?q=%3Cb%3E")).contains("No city matches “&lt;b&gt;”");
    }

    @Test
    void favouritesStayInTheSession() {
        assertThat(submit("", "favourite=Montr%C3%A9al")).contains("★ Montréal");
        assertThat(new Browser(user.base()).get("")).doesNotContain("★ Montréal");
        assertThat(submit("", "favourite=Montr%C3%A9al")).doesNotContain("★ Montréal");
    }

    @Test
    void twoTripsArePlannedSideBySide() {
        assertThat(submit("trip", "cid=&city=Lisbon")).contains("Your stay in Lisbon");
        assertThat(submit("trip", "cid=&city=Kyoto")).contains("Your stay in Kyoto");
        assertThat(submit("trip", "cid=1&nights=4&travellers=2")).contains("Lisbon, 4 nights for 2");
        assertThat(submit("trip", "cid=1")).contains("Have a good trip!");
        assertThat(submit("trip", "cid=1")).contains("finished or has timed out");
        assertThat(user.get("trip?cid=2")).contains("Your stay in Kyoto");
    }
}
