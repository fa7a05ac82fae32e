package dev.graft.it.access;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Wars;
import dev.graft.it.samples.Starter;
import dev.graft.it.sources.Sources;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Builds small applications that restrict access. The servers' user ada has the one role member. */
final class Guarded {
    static final String BASIC =
            "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>"
                    + "<security-role><role-name>member</role-name></security-role><security-role><role-name>admin</role-name></security-role>";
    private static final String IMPORTS =
            "import jakarta.annotation.security.*; import jakarta.ejb.Stateless; import jakarta.ejb.Stateful;";

    private Guarded() {}

    /** With the core alone. */
    static WebArchive war(String name, String webXml, String... sources) {
        return with(Wars.withGraft(name), webXml, sources);
    }

    static WebArchive withStarter(String name, String webXml, String... sources) {
        return with(
                ShrinkWrap.create(WebArchive.class, name + ".war").addAsLibraries(Wars.files(Starter.libraries())),
                webXml,
                sources);
    }

    private static WebArchive with(WebArchive war, String webXml, String... sources) {
        String[] whole = Stream.concat(Stream.of("class Any {}"), Stream.of(sources))
                .map(text -> text.startsWith("package ") ? text : IMPORTS + text)
                .toArray(String[]::new);
        return war.merge(Sources.compile("own.jar", whole), "WEB-INF/classes").setWebXML(Wars.webXml(webXml));
    }

    /** A servlet that answers with the value of an expression. */
    static String servlet(String annotations, String name, String members, String answer) {
        return """
                %s public class %s extends HttpServlet {
                    %s
                    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
                        response.getWriter().print(%s);
                    }
                }""".formatted(annotations, name, members, answer);
    }

    static List<Integer> statuses(Browser user, String... paths) {
        return Stream.of(paths).map(path -> user.fetch(path).statusCode()).toList();
    }
}
