package dev.graft.it.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Carries the stored form of a session from one build of an application to the next. */
class UpgradeIT {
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
                            + " int count; @PreDestroy void end() { System.err.println(\"line ended\"); } }");

    private static final String COUNTER = " int count; public String get() { return \"\" + ++count; } }";
    private static final String WIZARD =
            SHOWN.replace("Session", "Conversation").formatted("Wizard") + ID + COUNTER;

    private static String stored;
    private static Browser next;

    private static WebArchive build(String name, Map<String, String> classes, String libraryName) {
        JavaArchive library = Sources.compile(
                libraryName,
                "package lib; " + SHOWN.formatted("Prefs") + ID
                        + " @Inject jakarta.enterprise.inject.spi.BeanManager manager; @Inject Event<String> event;"
                        + " int count; public String get() { event.fire(\"\"); return manager.getBeans(\"prefs\").size() + \"/\" + ++count; } }");
        List<String> sources = new ArrayList<>(classes.values());
        sources.add(WIZARD);
        return Checks.war(name, Bytes.class, UpgradeApp.class)
                .merge(Sources.compile("classes.jar", sources.toArray(String[]::new)), "WEB-INF/classes")
                .addAsLibrary(library);
    }

    @BeforeAll
    static void storeWithOneBuildAndDeployTheNext() {
        Map<String, String> first = new HashMap<>(FIRST);
        first.put("Removed", SHOWN.formatted("Removed") + ID + COUNTER);
        first.put("Changed", SHOWN.formatted("Changed") + COUNTER);
        first.put("Guarded", SHOWN.formatted("Guarded") + ID + COUNTER);
        first.put("Gone", "@ApplicationScoped public class Gone {}");
        first.put("Holder", SHOWN.formatted("Holder") + ID + " @Inject Gone gone;" + COUNTER);
        first.put("Unwritable", SHOWN.formatted("Unwritable") + ID + " Object lock = new Object();" + COUNTER);
        Server server = SharedServer.get();
        Browser user = new Browser(server.deploy(build("first", first, "prefs-1.0.jar")));
        user.get("do/use?begin&beans=removed,changed,guarded,holder,unwritable,visit,cart,prefs,wizard,left,right");
        stored = user.get("do/store");
        Project.write(Path.of("target/stored-session.base64"), stored + "\n");
        server.undeploy("first");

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
        next = new Browser(server.deploy(build("second", second, "prefs-2.1.0-RC1.jar")));
    }

    @AfterAll
    static void undeploy() {
        SharedServer.get().undeploy("second");
    }

    private static Browser restored(String form, String query) {
        Browser user = new Browser(next.base());
        Browser.ok(user.post("do/restore" + query, "text/plain", form));
        return user;
    }

    private static void assertOpensWhole(Browser user) {
        assertThat(user.get("do/use?cid=1&beans=visit,cart,prefs,wizard,left,right"))
                .isEqualTo("guest,guest2 audited2 1/2 2 3 4");
        long mark = SharedServer.get().process().mark();
        user.get("do/logout");
        SharedServer.get().process().await(mark, "line ended");
    }

    @Test
    void stateOpensInTheNextBuildAndAProxyKeepsItsProducer() {
        assertOpensWhole(restored(stored, ""));
    }

    @Test
    void theCommittedSessionOfFormatOneOpens() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream(FIXTURE)) {
            assertOpensWhole(restored(new String(fixture.readAllBytes(), UTF_8), ""));
        }
    }

    @Test
    void stateThatNoLongerFitsIsDroppedWithALogLineEach() {
        long mark = SharedServer.get().process().mark();
        assertThat(restored(stored, "").get("do/use?beans=added,changed,guarded,holder,unwritable"))
                .isEqualTo("1 1 audited1 1 1");
        assertThat(SharedServer.get().process().output(mark))
                .containsOnlyOnce("\"shop.Removed\" from a session: the application no longer has that bean")
                .containsOnlyOnce(
                        "\"shop.Changed\" from a session: it cannot be read: java.io.InvalidClassException: shop.Changed")
                .containsOnlyOnce("\"shop.Guarded\" from a session: that bean now has other interceptors")
                .containsOnlyOnce(
                        "\"shop.Holder\" from a session: it cannot be read: java.io.InvalidObjectException: it refers to shop.Gone");
        assertThat(SharedServer.get().process().output(0))
                .containsPattern("shop.Unwritable.* cannot be serialized.*java.lang.Object");
    }

    @Test
    void theFilterOfTheServersStreamAppliesToTheBeans() {
        assertThat(restored(stored, "?!shop.Visit").get("do/use?beans=visit")).isEqualTo("guest,guest1");
    }

    @Test
    void aNewerFormatIsDroppedWithAWarning() {
        String bytes = new String(Base64.getMimeDecoder().decode(stored), StandardCharsets.ISO_8859_1)
                .replaceFirst("xp\0\0\0\1", "xp\0\0\0\2");
        long mark = SharedServer.get().process().mark();
        Browser user = restored(Base64.getEncoder().encodeToString(bytes.getBytes(StandardCharsets.ISO_8859_1)), "");
        assertThat(user.get("do/use?beans=visit")).isEqualTo("guest,guest1");
        assertThat(SharedServer.get().process().output(mark)).contains("a newer Graft has stored in format 2");
    }
}
