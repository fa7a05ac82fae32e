package dev.graft.it.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Browser;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Faces page with one form, whose id is {@code f}, as a browser has it. */
record FacesPage(Browser user, String html) {
    static FacesPage open(Browser user, String path) {
        return new FacesPage(user, user.get(path));
    }

    String find(String regex) {
        Matcher matcher = Pattern.compile(regex).matcher(html);
        assertThat(matcher.find()).as("%s in %s", regex, html).isTrue();
        return matcher.group(1).replace("&amp;", "&");
    }

    String id(String kind) {
        return find("(" + kind + ":[0-9a-f]{8})");
    }

    String action() {
        return find("<form[^>]* action=\"([^\"]*)\"");
    }

    /** Presses a button, and follows a redirect. */
    FacesPage press(String button, String fields) {
        String state = find("name=\"jakarta.faces.ViewState\"[^>]* value=\"([^\"]*)\"");
        String form = "f=f&f_SUBMIT=1&f:" + button + "=x&jakarta.faces.ViewState=" + URLEncoder.encode(state, UTF_8)
                + "&" + fields;
        if (html.contains("name=\"jakarta.faces.ClientWindow\"")) {
            form += "&jakarta.faces.ClientWindow="
                    + URLEncoder.encode(find("name=\"jakarta.faces.ClientWindow\"[^>]* value=\"([^\"]*)\""), UTF_8);
        }
        HttpResponse<String> response = user.post(action(), "application/x-www-form-urlencoded", form);
        return new FacesPage(
                user, response.headers().firstValue("Location").map(user::get).orElseGet(() -> Browser.ok(response)));
    }
}
