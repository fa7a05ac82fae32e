package dev.graft.it.osgi;

import dev.graft.it.harness.Bundles;
import dev.graft.it.harness.OsgiServer;
import dev.graft.it.sources.Sources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** The bundles that the tests share. Each has one package, which has the bundle's name. */
final class Greeters {
    /** The greeter inherits a method whose types are in a bundle that nobody else imports. */
    private static final List<String> SHARED = List.of(
            "package deep; public interface Toned { default Tone tone() { return new Tone(\"warm\"); } record Tone(String name) {} }",
            "package api; public interface Greeter extends deep.Toned { String greet(String name); }",
            "package api; public interface News { String text(); }",
            "package api; @Qualifier @Retention(RetentionPolicy.RUNTIME) public @interface Urgent {}",
            """
            package api;
            public abstract class Base implements hidden.Secret { public String secret() { return "kept"; } }""",
            "package api; public class Client { public String get() { return \"got\"; } void set(Options options) {} static class Options {} }",
            "package hidden; public interface Secret { String secret(); }");

    private static final String IMPORTS = "import api.*; import dev.graft.osgi.*; import java.util.function.*;"
            + " import org.osgi.framework.*; import jakarta.enterprise.inject.spi.CDI; import jakarta.servlet.Filter;";

    /** A method for the source of a bean. */
    static final String SAY = "static void say(Object line) { System.err.println(\"said: \" + line); }";

    private Greeters() {}

    static void installApi(OsgiServer framework) {
        JavaArchive all = Sources.compile("all.jar", SHARED.toArray(String[]::new));
        framework.install(Sources.part(all, "deep", "deep.jar"), Map.of("Export-Package", "deep"));
        framework.install(
                Sources.part(all, "api", "api.jar").merge(Sources.part(all, "hidden", "hidden.jar")),
                Map.of("Export-Package", "api"));
    }

    /** Compiles one type from each text. */
    static JavaArchive plain(String name, String... texts) {
        List<String> all = new ArrayList<>(SHARED);
        Arrays.stream(texts)
                .map(text -> "package " + name + ";" + IMPORTS + text)
                .forEach(all::add);
        return Sources.part(Sources.compile("all.jar", all.toArray(String[]::new)), name, name + ".jar");
    }

    static JavaArchive beans(String name, String... texts) {
        return Bundles.withBeansXml(plain(name, texts));
    }

    /** A bundle that publishes a greeter, which says the bundle's name before the one that it is given. */
    static JavaArchive greeter(String name, String... properties) {
        return beans(name, """
                @Publish(value = Greeter.class, properties = {%s}) @ApplicationScoped
                class Own implements Greeter { public String greet(String name) { return "%s " + name; } }""".formatted(
                String.join(
                        ",", Stream.of(properties).map(each -> '"' + each + '"').toList()),
                name));
    }

    /** A bean that answers the test's calls. {@code body} has the parameter {@code text}. */
    static String probe(String members, String body) {
        return """
                @Publish @ApplicationScoped public class Probe implements Function<String, Object> {
                  %s
                  public Object apply(String text) { %s }
                }""".formatted(members, body);
    }

    /** The lines that beans have printed with {@code say}. */
    static List<String> said(String log) {
        return log.lines()
                .filter(line -> line.startsWith("said: "))
                .map(line -> line.substring(6))
                .toList();
    }
}
