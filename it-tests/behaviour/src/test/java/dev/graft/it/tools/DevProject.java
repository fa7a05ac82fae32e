package dev.graft.it.tools;

import static java.util.stream.Collectors.joining;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A project that no build has described, served by the command {@code dev}. */
final class DevProject implements AutoCloseable {
    private static final String IMPORTS =
            "package shop; import java.io.*; import jakarta.inject.*; import jakarta.enterprise.context.*; import jakarta.enterprise.event.*;"
                    + " import jakarta.servlet.annotation.*; import jakarta.servlet.http.*;\n";

    private final Path folder = Project.newFolder("dev");
    private Child server;

    DevProject() {
        source(
                "Greeter",
                "@Named @ApplicationScoped public class Greeter {\npublic String getText() { return \"edit 0\"; }\n}");
        source(
                "Cart",
                "@SessionScoped public class Cart implements Serializable { int count; int next() { return ++count; } }");
        source("Page", """
@WebServlet("/greeting") public class Page extends HttpServlet {
@Inject Greeter greeter;
@Inject Cart cart;
protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print(greeter.getText() + ", visit " + cart.next()); }
}""");
        write("web/index.html", "first");
    }

    /** Without {@code libraries} it has the shaded jar. A collection clears all soft references, so that no cache passes for a leak. */
    Browser serve(List<Path> libraries) {
        List<Path> all = libraries.isEmpty() ? List.of(Project.graftJar()) : libraries;
        Function<List<Path>, String> list =
                jars -> jars.stream().map(Path::toString).collect(joining("\\n"));
        write(
                "project.properties",
                String.join(
                        "\n",
                        "modules=shop",
                        "shop.sources=java",
                        "shop.resources=resources",
                        "webRoots=web",
                        "libraries=" + list.apply(all),
                        "shop.classPath=" + list.apply(all) + "\\n"
                                + list.apply(Project.libraries(
                                        "jakarta.servlet:jakarta.servlet-api:6.1.0",
                                        "jakarta.annotation:jakarta.annotation-api:3.0.0"))));
        server = Tool.start(
                folder,
                Map.of("GRAFT_HTTP_PORT", "0", "JDK_JAVA_OPTIONS", "-XX:SoftRefLRUPolicyMSPerMB=0"),
                "dev",
                "project.properties");
        return Tool.browserOf(server);
    }

    Child server() {
        return server;
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    void write(String name, String text) {
        Project.write(file(name), text);
    }

    /** The text begins in line 2. */
    void source(String name, String text) {
        write("java/shop/" + name + ".java", IMPORTS + text);
    }

    void edit(String name, String old, String replacement) {
        Project.edit(file("java/shop/" + name + ".java"), old, replacement);
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
    }
}
