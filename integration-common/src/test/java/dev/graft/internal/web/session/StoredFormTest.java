package dev.graft.internal.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.context.SessionAttribute;
import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Carries the stored form of a session from one build of an application to the next. */
class StoredFormTest {
    private static final String FIXTURE = "/stored-sessions/format-1.base64";
    private static final String ID = "private static final long serialVersionUID = 1;";
    private static final String SHOWN =
            "@SessionScoped @Named public class %s implements Serializable, java.util.function.Supplier<String> { ";

    /** The first build. The fixture was stored by it, so it must not change. */
    private static final Map<String, String> FIRST = Map.of(
            "User", "public class User { public String name() { return \"\"; } }",
            "Users", """
                    @ApplicationScoped public class Users {
                      @Produces @RequestScoped @Named User guest() { return new User() { public String name() { return "guest"; } }; }
                    }""",
            "Visit", SHOWN.formatted("Visit") + ID + """
                      @Inject @Named("guest") User user;
                      Instance<User> lookup;
                      int count;
                      @Inject void init(@Named("guest") Instance<User> given) { lookup = given; }
                      public String get() { return user.name() + "," + lookup.get().name() + ++count; }
                    }""",
            "Audit", "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Audit {}",
            "Auditor",
                    "@Audit @Interceptor @Priority(1) public class Auditor implements Serializable { " + ID
                            + " @AroundInvoke Object call(InvocationContext call) throws Exception { return \"audited\" + call.proceed(); } }",
            "Cart",
                    "@Audit " + SHOWN.formatted("Cart") + ID
                            + " @Inject Line line; public String get() { return \"\" + ++line.count; } }",
            "Left",
                    SHOWN.formatted("Left") + ID
                            + " int[] shared = {0}; int[] shared() { return shared; } public String get() { return \"\" + ++shared[0]; } }",
            "Right",
                    SHOWN.formatted("Right") + ID
                            + " int[] shared; @Inject void share(Left left) { shared = left.shared(); } public String get() { return \"\" + ++shared[0]; } }",
            "Line",
                    "@Dependent public class Line implements Serializable { " + ID
                            + " int count; @PreDestroy void end() { java.util.logging.Logger.getLogger(\"dev.graft\").info(\"line ended\"); } }");

    private static final String COUNTER = " int count; public String get() { return \"\" + ++count; } }";
    private static final String WIZARD =
            SHOWN.replace("Session", "Conversation").formatted("Wizard") + ID + COUNTER;

    @TempDir
    static Path folder;

    private static byte[] stored;
    private static List<String> warningsOfStoring;
    private static TestApplication next;

    private static TestApplication build(Map<String, String> classes, String libraryName) {
        JavaArchive library = Sources.compile(
                libraryName,
                "package lib; " + SHOWN.formatted("Prefs") + ID
                        + " @Inject jakarta.enterprise.inject.spi.BeanManager manager; @Inject Event<String> event;"
                        + " int count; public String get() { event.fire(\"\"); return manager.getBeans(\"prefs\").size() + \"/\" + ++count; } }");
        List<String> sources = new ArrayList<>(classes.values());
        sources.add(WIZARD);
        return new TestApplication(folder, Sources.compile("classes.jar", sources.toArray(String[]::new)))
                .with(library)
                .start();
    }

    @BeforeAll
    static void storeWithOneBuildAndStartTheNext() throws IOException {
        Map<String, String> first = new HashMap<>(FIRST);
        first.put("Removed", SHOWN.formatted("Removed") + ID + COUNTER);
        first.put("Changed", SHOWN.formatted("Changed") + COUNTER);
        first.put("Guarded", SHOWN.formatted("Guarded") + ID + COUNTER);
        first.put("Gone", "@ApplicationScoped public class Gone {}");
        first.put("Holder", SHOWN.formatted("Holder") + ID + " @Inject Gone gone;" + COUNTER);
        first.put("Unwritable", SHOWN.formatted("Unwritable") + ID + " Object lock = new Object();" + COUNTER);
        try (TestApplication application = build(first, "prefs-1.0.jar");
                Log log = new Log()) {
            Visitor user = new Visitor(application).beginConversation();
            user.ask("removed,changed,guarded,holder,unwritable,visit,cart,prefs,wizard,left,right");
            stored = user.store();
            warningsOfStoring = log.warnings();
        }
        // For a fixture of a later format.
        Files.writeString(
                Path.of("target/stored-session.base64"), Base64.getMimeEncoder().encodeToString(stored) + "\n");

        Map<String, String> second = new HashMap<>(first);
        second.remove("Removed");
        second.put("Added", SHOWN.formatted("Added") + ID + COUNTER);
        second.put("Changed", SHOWN.formatted("Changed") + " String more;" + COUNTER);
        second.put("Guarded", "@Audit " + first.get("Guarded"));
        second.put("Gone", "public class Gone {}");
        second.put("Holder", first.get("Holder").replace("@Inject", ""));
        // New methods that sort ahead of the old ones, and so take their places in Weld's numbering.
        second.put(
                "Users",
                first.get("Users")
                        .replace(
                                "{\n",
                                "{ @Produces @RequestScoped @Named User admin() { return new User() { public String name() { return \"admin\"; } }; }\n"));
        second.put(
                "Visit",
                first.get("Visit")
                        .replace("int count;", "int count; @Inject void a(@Named(\"admin\") Instance<User> other) {}"));
        second.put("Cart", first.get("Cart").replace("public String get", "public void added() {} public String get"));
        next = build(second, "prefs-2.1.0-RC1.jar");
    }

    @AfterAll
    static void stop() throws IOException {
        next.close();
    }

    private static Visitor restored(byte[] form) {
        return new Visitor(next).restore(form, "*");
    }

    private static void assertOpensWhole(Visitor user) {
        assertThat(user.ask("visit"))
                .as("its injected user, the one that it looks up, and its calls")
                .isEqualTo("guest,guest2");
        assertThat(user.ask("cart"))
                .as("its interceptor, and the calls of its dependent")
                .isEqualTo("audited2");
        assertThat(user.ask("prefs"))
                .as("the beans that its manager finds / its calls")
                .isEqualTo("1/2");
        assertThat(user.ask("wizard")).as("the calls in its conversation").isEqualTo("2");
        assertThat(user.ask("left"))
                .as("the calls to two beans that share a counter")
                .isEqualTo("3");
        assertThat(user.ask("right"))
                .as("the calls to two beans that share a counter")
                .isEqualTo("4");
        try (Log log = new Log()) {
            user.leave();
            assertThat(log.lines()).containsExactly("INFO line ended");
        }
    }

    @Test
    void stateOpensInTheNextBuildAndAProxyKeepsItsProducer() {
        assertOpensWhole(restored(stored));
    }

    @Test
    void theCommittedSessionOfFormatOneOpens() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream(FIXTURE)) {
            assertOpensWhole(restored(Base64.getMimeDecoder().decode(fixture.readAllBytes())));
        }
    }

    @Test
    void stateThatNoLongerFitsIsDroppedWithALogLineEach() {
        try (Log log = new Log()) {
            Visitor user = restored(stored);
            for (String bean : List.of("added", "changed", "holder", "unwritable")) {
                assertThat(user.ask(bean))
                        .as("the calls that %s has counted", bean)
                        .isEqualTo("1");
            }
            assertThat(user.ask("guarded"))
                    .as("the calls that its new interceptor has seen")
                    .isEqualTo("audited1");
            assertThat(log.text())
                    .containsOnlyOnce("\"shop.Removed\" from a session: the application no longer has that bean")
                    .containsOnlyOnce(
                            "\"shop.Changed\" from a session: it cannot be read: java.io.InvalidClassException: shop.Changed")
                    .containsOnlyOnce("\"shop.Guarded\" from a session: that bean now has other interceptors")
                    .containsOnlyOnce(
                            "\"shop.Holder\" from a session: it cannot be read: java.io.InvalidObjectException: it refers to shop.Gone");
        }
        assertThat(warningsOfStoring)
                .singleElement()
                .asString()
                .containsPattern("shop.Unwritable.* cannot be serialized.*java.lang.Object");
    }

    @Test
    void theFilterOfTheServersStreamAppliesToTheBeans() {
        assertThat(new Visitor(next).restore(stored, "!shop.Visit").ask("visit"))
                .isEqualTo("guest,guest1");
    }

    @Test
    void aNewerFormatIsDroppedWithAWarning() {
        String bytes = new String(stored, StandardCharsets.ISO_8859_1).replaceFirst("xp\0\0\0\1", "xp\0\0\0\2");
        try (Log log = new Log()) {
            assertThat(restored(bytes.getBytes(StandardCharsets.ISO_8859_1)).ask("visit"))
                    .isEqualTo("guest,guest1");
            assertThat(log.text()).contains("a newer Graft has stored in format 2");
        }
    }

    @Test
    void aStoreThatIgnoresTheFormatCannotMakeAStateThatLooksWhole() {
        assertThat(SessionAttribute.class.getDeclaredConstructors()).noneMatch(each -> each.getParameterCount() == 0);
    }
}
