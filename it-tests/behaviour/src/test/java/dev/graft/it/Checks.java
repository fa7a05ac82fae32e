package dev.graft.it;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.app.Journal;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.ClassAsset;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** What the tests share. */
public final class Checks {
    private Checks() {}

    /** A WAR with the shaded jar, the common test beans and these classes. */
    public static WebArchive war(String name, Class<?>... classes) {
        return Wars.withGraft(name, classes).addPackage(Journal.class.getPackage());
    }

    /** Adds nested classes without their siblings, and the outer class that reflection on them needs. */
    public static WebArchive addAlone(WebArchive war, Class<?>... classes) {
        for (Class<?> type : classes) {
            add(war, "WEB-INF/classes/", type);
            if (type.getEnclosingClass() != null) {
                add(war, "WEB-INF/classes/", type.getEnclosingClass());
            }
        }
        return war;
    }

    /** Swaps the shaded jar for Weld Servlet. */
    public static WebArchive withWeldServlet(WebArchive war) {
        war.delete("WEB-INF/lib/graft-servlet.jar");
        return war.addAsLibraries(Wars.files(
                        Project.libraries("org.jboss.weld.servlet:weld-servlet-core:" + Project.version("weld"))))
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml");
    }

    /** A jar with exactly these classes. */
    public static JavaArchive jarOf(String name, Class<?>... classes) {
        JavaArchive jar = ShrinkWrap.create(JavaArchive.class, name);
        Arrays.stream(classes).forEach(type -> add(jar, "", type));
        return jar;
    }

    private static void add(Archive<?> archive, String folder, Class<?> type) {
        archive.add(new ClassAsset(type), folder + type.getName().replace('.', '/') + ".class");
    }

    public static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(Long.getLong("it.patience", 30)))
                .untilAsserted(assertion);
    }

    /**
     * Waits until earlier requests have ended, with their beans destroyed and their conversations let go. A server can
     * send the response before that. It does not wait for a thread at a closed gate, or an async request that no thread
     * is working on.
     */
    public static void awaitEarlierRequests(Browser any) {
        eventually(() -> assertThat(new Browser(any.base()).get("journal?busy"))
                .as("threads that still work for a request")
                .isEmpty());
    }

    public static List<String> journal(Browser any) {
        return new Browser(any.base()).get("journal").lines().toList();
    }

    /** Returns the lines that it had. */
    public static List<String> clearJournal(Browser any) {
        return new Browser(any.base()).get("journal?clear").lines().toList();
    }

    /** The lines of the journal that are in a piece of the server's output. */
    public static List<String> journal(String output) {
        return output.lines()
                .filter(line -> line.startsWith("journal: "))
                .map(line -> line.substring(9))
                .toList();
    }

    /** Waits until each of these beans has been destroyed, and checks that it happened once. */
    public static void assertDestroyedOnce(Browser any, String ids) {
        String[] lines =
                Arrays.stream(ids.split(" ", -1)).map(id -> "destroyed " + id).toArray(String[]::new);
        assertThat(lines).allMatch(Checks::isDestruction);
        eventually(() -> assertThat(journal(any)).contains(lines));
        awaitEarlierRequests(any);
        assertThat(journal(any)).containsOnlyOnce(lines);
    }

    /** Whether a line of the journal tells the end of a bean that has an id. */
    static boolean isDestruction(String line) {
        return line.matches("destroyed [a-z]+:[0-9a-f]{8}");
    }

    /** One id out of a line of them. */
    public static String id(String ids, String kind) {
        return Arrays.stream(ids.split("\\s+"))
                .filter(id -> id.startsWith(kind + ":"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + kind + " bean in " + ids));
    }

    /** Tomcat reports its own background thread as a leak if a stop happens to meet that inside the application. */
    public static String withoutFalseLeak(String output) {
        return output.replaceAll(
                "WARNING \\S+ \\S+ The web application \\S+ appears to have started a thread named \\[Catalina-utility-\\d+].*?memory leak",
                "");
    }

    public static List<String> warnings(String output) {
        return withoutFalseLeak(output)
                .lines()
                .filter(line -> line.matches(".*\\b(WARN|WARNING|SEVERE|ERROR)\\b.*"))
                // Jetty's Jasper says this at its first deployment, with or without Graft.
                .filter(line -> !line.contains("DigesterFactory"))
                // Java 24 and later say this about Undertow's thread pool.
                .filter(line -> !line.matches("WARNING: .*(sun\\.misc\\.Unsafe|org\\.jboss\\.threads).*"))
                // And this about the harness's own setting.
                .filter(line -> !line.contains("for session scavenging"))
                .toList();
    }
}
