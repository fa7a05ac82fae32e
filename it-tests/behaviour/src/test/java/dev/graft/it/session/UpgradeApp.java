package dev.graft.it.session;

import static java.util.stream.Collectors.joining;

import dev.graft.it.app.Actions;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.Supplier;

/** Uses beans by name, and hands the stored form of its session out and in. */
@WebServlet("/do/*")
public class UpgradeApp extends Actions {
    @Inject
    Instance<Supplier<String>> beans;

    public String use(HttpServletRequest request) {
        return Arrays.stream(request.getParameter("beans").split(","))
                .map(name -> beans.select(NamedLiteral.of(name)).get().get())
                .collect(joining(" "));
    }

    public String store(HttpServletRequest request) {
        return Base64.getMimeEncoder()
                .encodeToString(Bytes.write(request.getSession().getAttribute("dev.graft.beans")));
    }

    public void restore(HttpServletRequest request) throws IOException {
        byte[] bytes = Base64.getMimeDecoder().decode(request.getInputStream().readAllBytes());
        request.getSession().setAttribute("dev.graft.beans", Bytes.read(bytes, request.getQueryString()));
    }
}
