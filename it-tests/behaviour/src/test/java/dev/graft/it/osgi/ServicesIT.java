package dev.graft.it.osgi;

import static dev.graft.it.Checks.eventually;
import static dev.graft.it.osgi.Greeters.SAY;
import static dev.graft.it.osgi.Greeters.beans;
import static dev.graft.it.osgi.Greeters.greeter;
import static dev.graft.it.osgi.Greeters.probe;
import static dev.graft.it.osgi.Greeters.said;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.harness.OsgiServer;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;

/** Publishing, consuming and events, in a framework without the Servlet API. */
@Needs(Needs.Feature.OSGI)
class ServicesIT extends InFramework {
    @Override
    OsgiServer create() {
        return OsgiServer.felix();
    }

    /** Registers a greeter by hand, and gives it the language and the rank of each call, such as "pl 5". */
    private static JavaArchive changing() {
        return beans("changing", probe("@Inject BundleContext context; ServiceRegistration<Greeter> own;", """
                Dictionary<String, Object> properties = FrameworkUtil.asDictionary(
                    Map.of("lang", text.split(" ")[0], "service.ranking", Integer.valueOf(text.split(" ")[1])));
                if (own == null) { own = context.registerService(Greeter.class, name -> "changing " + name, properties); }
                else { own.setProperties(properties); }
                return "set";"""));
    }

    @Test
    void aBeanIsPublishedUnderItsInterfacesOrThoseNamedWithItsProperties() {
        start(
                beans(
                        "offers",
                        """
                @Publish(properties = {"lang=pl", "service.ranking=5", "tags=a", "tags=b", "formal:Boolean=true"})
                class All implements Greeter, Serializable { public String greet(String name) { return name; } }""",
                        """
                @Publish(Runnable.class) @ApplicationScoped
                class Named implements Runnable, News { public void run() {} public String text() { return ""; } }""",
                        "@Dependent class Maker { @Produces @Publish(properties = \"made=yes\") News news() { return () -> \"\"; } }"));

        assertThat(framework.services("offers").split(" \\| ", -1))
                .containsExactly(
                        "api.Greeter,deep.Toned {formal=Boolean true, lang=pl, service.ranking=Integer 5, tags=String[] [a, b]}",
                        "api.News {made=yes}",
                        "java.lang.Runnable {}");
    }

    @Test
    void eachCallHasARequestContextOfItsOwnAndThrowsWhatTheBeanThrows() {
        start(beans(
                "calls",
                "@RequestScoped class Count {" + SAY
                        + "int n; int next() { return ++n; } @PreDestroy void end() { say(n); } }",
                probe("@Inject Count count;", """
                        count.next();
                        if (text.equals("fail")) { throw new ArithmeticException("asked"); }
                        return count.next();""")));

        assertThat(framework.call("calls", "x")).isEqualTo("2");
        assertThat(framework.call("calls", "fail")).isEqualTo("threw java.lang.ArithmeticException: asked");
        assertThat(framework.call("calls", "x")).isEqualTo("2");
        assertThat(said(log())).containsExactly("2", "1", "2");
    }

    @Test
    void aPublishedBeanWithoutAScopeHasOneInstanceUntilTheStop() {
        start(beans("single", "@Publish class One implements Function<String, Object> {" + SAY + """
                  int n;
                  public Object apply(String text) { return ++n; }
                  @PreDestroy void end() { say("ended at " + n); }
                }"""));
        framework.call("single", "x");
        framework.call("single", "x");

        assertThat(said(framework.run("stop single"))).containsExactly("ended at 2");
    }

    @Test
    void anInjectedServiceFollowsTheBestAndExplainsThatThereIsNone() {
        start(beans(
                "user",
                probe("@Inject @Service(filter = \"(lang=pl)\") Greeter greeter;", "return greeter.greet(text);")));
        start(greeter("english", "lang=en", "service.ranking=99"));
        assertThat(framework.call("user", "Ada"))
                .startsWith(
                        "threw dev.graft.osgi.ServiceUnavailableException: There is no service api.Greeter (lang=pl)");

        start(greeter("polish", "lang=pl"));
        start(greeter("later", "lang=pl"));
        assertThat(framework.call("user", "Ada")).isEqualTo("polish Ada");

        start(changing());
        framework.call("changing", "pl 1");
        assertThat(framework.call("user", "Ada")).isEqualTo("changing Ada");
        framework.call("changing", "pl -1");
        assertThat(framework.call("user", "Ada")).isEqualTo("polish Ada");

        framework.run("stop polish");
        assertThat(framework.call("user", "Ada")).isEqualTo("later Ada");
        framework.run("stop later");
        framework.call("changing", "de 0");
        assertThat(framework.call("user", "Ada")).contains("ServiceUnavailableException");
    }

    @Test
    void servicesHasAllThatAreThereTheBestFirstAndNoLookUpFindsThem() {
        start(greeter("english"));
        start(beans("user", probe("""
                @Inject @Any Instance<Greeter> local; Services<Greeter> all;
                @Inject void set(@Service Services<Greeter> services) { all = services; }""", """
                List<String> iterated = new ArrayList<>();
                for (Greeter each : all) { iterated.add(each.greet(text)); }
                return iterated + ", streamed=" + all.stream().count() + ", found by Instance=" + local.stream().count();""")));
        assertThat(framework.call("user", "Ada")).isEqualTo("[english Ada], streamed=1, found by Instance=0");

        start(greeter("polish", "service.ranking=1"));
        assertThat(framework.call("user", "Ada"))
                .isEqualTo("[polish Ada, english Ada], streamed=2, found by Instance=0");

        framework.run("stop english");
        framework.run("stop polish");
        assertThat(framework.call("user", "Ada")).isEqualTo("[], streamed=0, found by Instance=0");
    }

    @Test
    void aServiceCanBeCalledFromStartupToPreDestroyAndNotAfterItsOwnStop() {
        start(greeter("english"));
        start(beans("user", probe(SAY + """
                @Inject @Service Greeter greeter; @Inject @Service Services<Greeter> all; Greeter kept;
                void a(@Observes Startup event) { say(greeter.greet("Startup")); kept = all.iterator().next(); }
                @PreDestroy void b() { say(greeter.greet("@PreDestroy")); }""", "return kept.greet(text);")));

        framework.run("stop english");
        framework.run("start english");
        assertThat(framework.call("user", "Ada")).endsWith("The service english.Own has stopped with its bundle.");
        framework.run("stop user");
        assertThat(said(log())).containsExactly("english Startup", "english @PreDestroy");
    }

    @Test
    void publishedBeansAreWithdrawnWhileARequiredServiceIsMissingAndSoAreThoseThatRequireThem() {
        String needy = probe(SAY + """
                @Inject @Service(filter = "(lang=pl)", required = true) Greeter greeter;
                @Inject @Service Runnable optional;
                void a(@Observes RequiredServicesMissing event) { say("missing " + event.missing()); }
                void b(@Observes RequiredServicesAvailable event) { say(greeter.greet("available")); }""", "return greeter.greet(text);");
        String disabled = "@Alternative @Dependent class Off { @Inject @Service(required = true) News never; }";
        assertThat(said(start(beans("needy", needy, disabled)))).containsExactly("missing [api.Greeter (lang=pl)]");
        start(beans("next", """
                @Publish class Next implements Runnable {
                  @Inject @Service(required = true) Function<String, ?> before;
                  public void run() {}
                }"""));
        assertThat(framework.services("needy") + framework.services("next")).isEmpty();

        assertThat(said(start(greeter("polish", "lang=pl")))).containsExactly("polish available");
        assertThat(said(start(greeter("other", "lang=pl")))).isEmpty();
        assertThat(said(framework.run("stop polish"))).isEmpty();
        assertThat(framework.call("needy", "Ada")).isEqualTo("other Ada");
        assertThat(framework.services("next")).isEqualTo("java.lang.Runnable {}");

        assertThat(said(framework.run("stop other"))).containsExactly("missing [api.Greeter (lang=pl)]");
        assertThat(framework.services("needy") + framework.services("next")).isEmpty();
        assertThat(said(framework.run("start polish"))).containsExactly("polish available");
        assertThat(said(framework.run("stop needy"))).isEmpty();
        assertThat(Checks.warnings(log())).isEmpty();
    }

    @Test
    void aBeanThatWrapsOtherServicesOfItsTypeIsNeverGivenItself() {
        start(beans("loud", """
                @Publish(value = Greeter.class, properties = "service.ranking=9") class Loud implements Greeter {
                  @Inject @Service(required = true) Greeter plain; @Inject @Service Services<Greeter> all;
                  public String greet(String name) { return plain.greet(name) + "!" + all.stream().count(); }
                }""", probe("@Inject @Service Greeter best;", "return best.greet(text);")));
        start(greeter("english"));
        assertThat(framework.call("loud", "Ada")).isEqualTo("english Ada!1");

        framework.run("stop english");
        assertThat(framework.services("loud")).isEmpty();
    }

    @Test
    void aServiceCanUseTheRequestBeansThatItsCallerPassesIt() {
        start(beans("reader", """
                @Publish @RequestScoped class Reader implements ToIntFunction<IntSupplier> {
                  int own = 10;
                  public int applyAsInt(IntSupplier given) { return own += given.getAsInt(); }
                }"""));
        start(beans(
                "user",
                "@RequestScoped class Count implements IntSupplier { int n; public int getAsInt() { return ++n; } }",
                probe(
                        "@Inject @Service ToIntFunction<IntSupplier> reader; @Inject Count count;",
                        "return List.of(count.getAsInt(), reader.applyAsInt(count), reader.applyAsInt(count));")));

        assertThat(framework.call("user", "x")).isEqualTo("[1, 12, 13]");
    }

    @Test
    void observersHearOfServicesByTypeAndFilter() {
        start(greeter("english", "lang=en"));
        start(changing());
        String log = start(beans("hears", "@RequestScoped class Ears {" + SAY + """
                  static final String PL = "(lang=pl)";
                  void fail(@Observes @Priority(1) ServiceChange<Greeter> event) { throw new IllegalStateException(); }
                  void any(@Observes ServiceChange.Arrived<Greeter> event) { say(event.service().greet("is here")); }
                  void a(@Observes @Service(filter = PL) ServiceChange.Arrived<Greeter> event) { say("pl arrives"); }
                  void b(@Observes @Service(filter = PL) ServiceChange.Modified<Greeter> event) {
                    say("pl has " + event.properties().get("Service.Ranking"));
                  }
                  void c(@Observes @Service(filter = PL) ServiceChange.Leaving<Greeter> event) { say("pl leaves"); }
                  void other(@Observes ServiceChange<News> event) { say("news"); }
                }"""));
        assertThat(said(log)).containsExactly("english is here");

        long mark = framework.process().mark();
        for (String change : new String[] {"de 0", "pl 0", "pl 7", "de 7", "pl 7"}) {
            assertThat(framework.call("changing", change)).isEqualTo("set");
        }
        framework.run("stop changing");
        framework.run("stop hears");
        assertThat(said(framework.process().output(mark)))
                .containsExactly("changing is here", "pl arrives", "pl has 7", "pl leaves", "pl arrives", "pl leaves");
    }

    @Test
    void observersOfBothKindsHearOfBundlesAndServices() {
        start(beans("hears", "@Dependent class Ears {" + SAY + """
                  void a(@Observes BundleEvent event) {
                    if (event.getBundle().getSymbolicName().equals("english") && event.getType() <= BundleEvent.STOPPED) {
                      say("bundle " + event.getType());
                    }
                  }
                  void b(@ObservesAsync ServiceChange.Arrived<Greeter> event) { say(Thread.currentThread().getName().split("-")[0]); }
                }"""));
        start(greeter("english"));
        framework.run("stop english");

        eventually(() -> assertThat(said(log()))
                .hasSize(4)
                .contains("weld")
                .containsSubsequence("bundle 1", "bundle 2", "bundle 4"));
    }

    @Test
    void aBroadcastReachesEachObserverThatAsksForItOnce() {
        for (String name : new String[] {"one", "two"}) {
            start(beans(name, "@RequestScoped class Ears {" + SAY + """
                      void fail(@Observes @Priority(1) @Broadcast News news) { throw new IllegalStateException(); }
                      void a(@Observes @Broadcast News news) { say("%1$s: " + news.text()); }
                      void b(@Observes @Broadcast @Urgent News news) { say("%1$s urgently"); }
                      void c(@Observes News news) { say("%1$s unasked"); }
                      void d(@ObservesAsync @Broadcast News news) { say("%1$s later: " + news.text()); }
                      void e(@Observes @Broadcast List<String> names) { say("%1$s " + names); }
                      void f(@Observes @Broadcast List<Integer> numbers) { say("%1$s numbers"); }
                    }""".formatted(name)));
        }
        start(beans("sender", "record Own(String text) implements News {}", probe(SAY + """
                @Inject @Broadcast Event<News> all; @Inject @Broadcast @Urgent Event<News> urgent; @Inject Event<News> local;
                @Inject @Broadcast Event<List<String>> names;
                void own(@Observes @Broadcast News news) { say("sender: " + news.text()); }""", """
                local.fire(new Own("local"));
                all.fire(new Own("plain"));
                urgent.fire(new Own("fire"));
                names.fire(new ArrayList<>(List.of("Ada")));
                return all.fireAsync(new Own("async")).toCompletableFuture().join().text();""")));
        long mark = framework.process().mark();

        assertThat(framework.call("sender", "x")).isEqualTo("async");
        assertThat(said(framework.process().output(mark)))
                .containsExactlyInAnyOrder(
                        "sender: plain",
                        "one: plain",
                        "two: plain",
                        "sender: fire",
                        "one: fire",
                        "two: fire",
                        "one urgently",
                        "two urgently",
                        "one [Ada]",
                        "two [Ada]",
                        "one later: async",
                        "two later: async");

        framework.run("stop one");
        mark = framework.process().mark();
        framework.call("sender", "x");
        assertThat(said(framework.process().output(mark)))
                .contains("two: plain")
                .noneMatch(line -> line.startsWith("one"));
    }
}
