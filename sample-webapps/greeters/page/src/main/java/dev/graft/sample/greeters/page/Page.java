package dev.graft.sample.greeters.page;

import static java.util.stream.Collectors.joining;

import dev.graft.osgi.Service;
import dev.graft.osgi.Services;
import dev.graft.sample.greeters.api.Greeter;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Lists the greeters of whichever bundles are started, with a button to stop or start each of those. */
@WebServlet("")
@SuppressWarnings("serial") // Never serialized.
public class Page extends HttpServlet {
    private static final String LANGUAGE = "Greeter-Language";

    private final Services<Greeter> greeters;
    private final BundleContext framework;
    private final Visitor visitor;

    @Inject
    public Page(@Service Services<Greeter> greeters, BundleContext framework, Visitor visitor) {
        this.greeters = greeters;
        this.framework = framework;
        this.visitor = visitor;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String greetings = greeters.stream()
                .map(greeter -> "<li>" + escape(greeter.greet("Ada")) + "</li>")
                .collect(joining());
        String buttons = languages().stream().map(Page::button).collect(joining(" "));
        response.setContentType("text/html;charset=UTF-8");
        response.getWriter().print("""
                <!doctype html>
                <html lang="en">
                <meta name="viewport" content="width=device-width">
                <title>Greeters</title>
                <style>body { font: 1.1rem/1.6 system-ui; max-width: 32rem; margin: 3rem auto; } button { font: inherit; }</style>
                <h1>Greeters</h1>
                <ul id="greeters">%s</ul>
                <form method="post"><input type="hidden" name="token" value="%s">%s</form>
                </html>""".formatted(
                greetings.isEmpty() ? "No bundle with a greeter is started." : greetings, visitor.token(), buttons));
    }

    private static String button(Bundle bundle) {
        String language = escape(bundle.getHeaders().get(LANGUAGE));
        return "<button name=\"language\" value=\"" + language + "\">"
                + (bundle.getState() == Bundle.ACTIVE ? "Stop " : "Start ") + language + "</button>";
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (!visitor.token().equals(request.getParameter("token"))) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN, "Load the page again.");
            return;
        }
        for (Bundle bundle : languages()) {
            if (bundle.getHeaders().get(LANGUAGE).equals(request.getParameter("language"))) {
                toggle(bundle);
            }
        }
        response.sendRedirect(request.getContextPath() + "/");
    }

    private static void toggle(Bundle bundle) throws ServletException {
        try {
            if (bundle.getState() == Bundle.ACTIVE) {
                bundle.stop();
            } else {
                bundle.start();
            }
        } catch (BundleException e) {
            throw new ServletException(e);
        }
    }

    private List<Bundle> languages() {
        return Arrays.stream(framework.getBundles())
                .filter(bundle -> bundle.getHeaders().get(LANGUAGE) != null)
                .toList();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
