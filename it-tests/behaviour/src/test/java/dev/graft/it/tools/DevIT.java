package dev.graft.it.tools;

import static dev.graft.it.Checks.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import dev.graft.it.persistence.Persistent;
import dev.graft.it.samples.Starter;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command {@code dev}. No test waits after a save: the next request has to see it. */
@Needs(Needs.Feature.EE11)
@Slow
class DevIT {
    private final DevProject project = new DevProject();

    @AfterEach
    void stop() {
        project.close();
    }

    private static String mistakePage(Browser user) {
        HttpResponse<String> page = user.fetch("greeting");
        assertThat(page.statusCode()).as(page.body()).isEqualTo(500);
        return page.body();
    }

    @Test
    void eachRequestSeesTheLastSaveOrItsMistakeAndKeepsItsSession() {
        Browser user = project.serve(List.of());
        assertThat(user.get("greeting")).isEqualTo("edit 0, visit 1");

        project.edit("Greeter", "edit 0", "edit 1");
        assertThat(user.get("greeting")).isEqualTo("edit 1, visit 2");

        project.edit("Greeter", "\"edit 1\"", "missing(\"<script>\")");
        assertThat(mistakePage(user))
                .contains("shop/Greeter.java, line 3", "cannot find symbol", "missing(\"&lt;script&gt;\")")
                .doesNotContain("<script>");

        project.edit("Greeter", "missing(\"<script>\")", "\"edit 2\"");
        project.edit("Page", "@Inject Cart cart;", "@Inject Cart cart; @Inject Runnable payment;");
        assertThat(mistakePage(user))
                .contains("does not start", "shop.Page.payment", "To do:")
                .containsPattern("<mark> +4 .*@Inject Runnable payment;</mark>");

        project.source("Payment", "@Dependent public class Payment implements Runnable { public void run() {} }");
        assertThat(user.get("greeting")).isEqualTo("edit 2, visit 3");

        long mark = project.server().mark();
        assertThat(user.get("")).isEqualTo("first");
        project.write("web/index.html", "later");
        assertThat(user.get("")).isEqualTo("later");
        assertThat(project.server().output(mark)).doesNotContain("restarted");
    }

    @Test
    @Exhaustive
    void pagesNeedNoRestart() {
        project.write(
                "web/WEB-INF/faces-config.xml",
                "<faces-config xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'/>");
        Browser user = project.serve(Starter.libraries());

        for (int save = 0; save < 4; save++) {
            project.write("web/page.jsp", "${greeter.text} in JSP " + save);
            project.write("web/page.xhtml", "<p>#{greeter.text} in Faces " + save + "</p>");
            assertThat(user.get("page.jsp")).isEqualTo("edit 0 in JSP " + save);
            assertThat(user.get("page.xhtml")).contains("edit 0 in Faces " + save);
        }
        assertThat(project.server().output(0)).doesNotContain("restarted");

        project.edit("Greeter", "edit 0", "edit 1");
        assertThat(user.get("page.jsp")).startsWith("edit 1");
        assertThat(user.get("page.xhtml")).contains("edit 1");
    }

    @Test
    @Exhaustive
    void aRemovedClassAChangedConstantAndADescriptorAreNoticed() {
        project.source("Texts", "public class Texts { static final String HELLO = \"hello\"; }");
        project.edit("Greeter", "\"edit 0\"", "Texts.HELLO");
        Browser user = project.serve(List.of());

        project.edit("Texts", "hello", "hi");
        assertThat(user.get("greeting")).startsWith("hi");

        project.write("web/WEB-INF/web.xml", "<web-app>\n<servlet></web-app>");
        assertThat(mistakePage(user)).contains("web.xml", "&lt;servlet&gt;&lt;/web-app&gt;</mark>");
        Project.delete(project.file("web/WEB-INF/web.xml"));

        Project.delete(project.file("java/shop/Page.java"));
        assertThat(user.fetch("greeting").statusCode()).isEqualTo(404);
    }

    @Test
    @Exhaustive
    void aLoggingLibraryFollowsItsFileOverRestarts() {
        project.edit("Greeter", "return", "org.slf4j.LoggerFactory.getLogger(\"shop\").info(\"greeting\"); return");
        String file =
                "<configuration><appender name='out' class='ch.qos.logback.core.ConsoleAppender'><encoder><pattern>first %msg%n</pattern></encoder></appender><root level='INFO'><appender-ref ref='out'/></root></configuration>";
        project.write("resources/logback.xml", file);
        List<Path> libraries = new ArrayList<>(Project.libraries("ch.qos.logback:logback-classic:1.5.18"));
        libraries.add(Project.graftJar());
        Browser user = project.serve(libraries);

        for (String save : List.of("none", "class", "file")) {
            long mark = project.server().mark();
            if (save.equals("class")) {
                project.edit("Greeter", "edit 0", "edit 1");
            } else if (save.equals("file")) {
                project.write("resources/logback.xml", file.replace("first", "second"));
            }
            user.get("greeting");
            assertThat(project.server().await(mark, "(\\w+) greeting").group(1))
                    .isEqualTo(save.equals("file") ? "second" : "first");
        }
    }

    @Test
    @Exhaustive
    void aProjectThatBeginsWithAMistakeIsServedAndOnlyItsDeveloperSeesTheSource() throws IOException {
        project.edit(
                "Greeter",
                "public String",
                "void on(@Observes Startup event) { throw new IllegalStateException(\"the secret\"); } public String");
        Browser user = project.serve(List.of());

        assertThat(mistakePage(user)).containsPattern("<mark> +3 .*the secret");
        try (Socket rebound = user.open("GET", "greeting", "Host: shop.example", "Connection: close")) {
            assertThat(new String(rebound.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 500")
                    .doesNotContain("secret");
        }

        project.edit("Greeter", "throw new IllegalStateException(\"the secret\");", "");
        assertThat(user.get("greeting")).isEqualTo("edit 0, visit 1");
    }

    @Test
    @Exhaustive
    void aSessionWhoseClassNoLongerFitsBeginsAgain() {
        Browser user = project.serve(List.of());
        user.get("greeting");

        project.edit(
                "Cart",
                "int count; int next() { return ++count; }",
                "long count = 10; long next() { return ++count; }");

        assertThat(user.get("greeting")).isEqualTo("edit 0, visit 11");
    }

    @Test
    @Exhaustive
    void requestsThatComeDuringARestartWaitForIt() {
        Browser user = project.serve(List.of());
        for (int save = 1; save <= 5; save++) {
            project.edit("Greeter", "edit " + (save - 1), "edit " + save);

            List<CompletableFuture<HttpResponse<String>>> answers = Stream.generate(
                            () -> new Browser(user.base()).fetchLater("greeting"))
                    .limit(8)
                    .toList();

            assertThat(answers.stream().map(answer -> Browser.ok(answer.join())))
                    .containsOnly("edit " + save + ", visit 1");
        }
        assertThat(project.server().output(0).split("restarted", -1)).hasSize(6);
    }

    @ParameterizedTest
    @Exhaustive
    @ValueSource(booleans = {false, true})
    void aHundredRestartsLeaveNoLoaderAndNoThread(boolean withStarter) {
        project.source("Census", """
@WebServlet("/census") public class Census extends HttpServlet {
protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
// The JDK's cache for serialization lets go of a class only at its next use.
ObjectStreamClass.lookup(java.util.BitSet.class);
response.getWriter().print(Thread.getAllStackTraces().keySet().stream().map(Thread::getName).filter(name -> !name.matches("(qtp|http-nio|Catalina-utility|Attach Listener).*")).sorted().toList());
}
}""");
        project.write("web/page.jsp", "${greeter.text}");
        List<String> pages = new ArrayList<>(List.of("greeting", "page.jsp"));
        if (withStarter) {
            project.source(
                    "Api",
                    "@jakarta.ws.rs.ApplicationPath(\"api\") public class Api extends jakarta.ws.rs.core.Application {}");
            project.source(
                    "Item",
                    "@jakarta.persistence.Entity public class Item { @jakarta.persistence.Id @jakarta.persistence.GeneratedValue public long id; public String text; }");
            project.source("Items", """
@jakarta.ws.rs.Path("items") @jakarta.ejb.Stateless public class Items {
@jakarta.persistence.PersistenceContext jakarta.persistence.EntityManager entities;
@Inject Greeter greeter;
@jakarta.ws.rs.GET @jakarta.ws.rs.Produces("application/json") @jakarta.validation.constraints.NotNull
public Item add() { Item item = new Item(); item.text = greeter.getText(); entities.persist(item); return item; }
}""");
            project.write(
                    "resources/META-INF/persistence.xml",
                    "<persistence version='3.2'>"
                            + Persistent.unit(
                                    "shop", "", Persistent.CREATE.replace("\"create\"", "\"drop-and-create\""))
                            + "</persistence>");
            project.write(
                    "web/WEB-INF/faces-config.xml",
                    "<faces-config xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'/>");
            project.write("web/page.xhtml", "<p>#{greeter.text}</p>");
            pages.addAll(List.of("api/items", "page.xhtml"));
        }
        Browser user = project.serve(withStarter ? Starter.libraries() : List.of());
        int threads = 0;
        for (int save = 1; save <= 100; save++) {
            project.edit("Greeter", "edit " + (save - 1), "edit " + save);
            for (String page : pages) {
                assertThat(user.get(page)).contains("edit " + save);
            }
            threads = save == 3 ? threadsOf(user) : threads;
        }

        assertThat(user.get("greeting")).isEqualTo("edit 100, visit 101");
        int atFirst = threads;
        eventually(() -> {
            assertThat(threadsOf(user)).as(() -> user.get("census")).isLessThanOrEqualTo(atFirst);
            assertThat(loadersWith("shop.Greeter")).isEqualTo(1);
        });
    }

    /** H2 starts two of its threads only a second after it has opened a database, so one of each is not counted. */
    private static int threadsOf(Browser user) {
        List<String> names = new ArrayList<>(List.of(user.get("census").split(", ", -1)));
        List.of("H2-save", "H2-serialization").forEach(names::remove);
        return names.size();
    }

    private long loadersWith(String className) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String pid = String.valueOf(project.server().handle().pid());
        new Child(project.file(""), List.of(jcmd, pid, "GC.run")).succeed();
        return new Child(project.file(""), List.of(jcmd, pid, "VM.class_hierarchy", className))
                .succeed()
                .lines()
                .filter(line -> line.contains(className + "/"))
                .count();
    }
}
