package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.CREATE;
import static dev.graft.it.persistence.Persistent.jdbc;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Needs;
import dev.graft.it.OnEveryServer;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.session.Bytes;
import dev.graft.it.session.UpgradeApp;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@Slow
class WeavingIT {
    /** The fixture was stored with these classes, unwoven, so they must not change. None has a serialVersionUID. */
    private static final String[] STORED = {
        "@MappedSuperclass public abstract class Thing implements Serializable { @Id int id; }",
        "@Entity public class Author extends Thing { String name; public String name() { return name; } }",
        """
        @Entity public class Book extends Thing {
            static final java.util.logging.Logger LOG = java.util.logging.Logger.getGlobal();
            String title;
            @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL) Author author;
            static Book of(String title, String name) {
                Book book = new Book();
                book.title = title;
                book.author = new Author();
                book.author.name = name;
                return book;
            }
            public String toString() { return title + " by " + author.name(); }
        }""",
        """
        @SessionScoped @Named public class Shelf implements Serializable, java.util.function.Supplier<String> {
            private static final long serialVersionUID = 1;
            Book book = Book.of("Emma", "Austen");
            int count;
            public String get() { return ++count + " " + book; }
        }"""
    };

    /** Tomcat loads Book for this servlet's method, before it runs any initializer. */
    private static final String SERVLET = """
            @WebServlet("/books/*") public class Books extends dev.graft.it.app.Actions {
                @PersistenceContext EntityManager manager;
                @Inject UserTransaction user;
                boolean has(Book book, String attribute) { return manager.getEntityManagerFactory().getPersistenceUnitUtil().isLoaded(book, attribute); }
                public String load() throws Exception {
                    user.begin();
                    manager.persist(Book.of("Ulysses", "Joyce"));
                    user.commit();
                    manager.getEntityManagerFactory().getCache().evictAll();
                    user.begin();
                    try {
                        Book book = manager.find(Book.class, 0);
                        return "author " + has(book, "author") + ", " + book;
                    } finally {
                        user.rollback();
                    }
                }
                public String graph() throws Exception {
                    user.begin();
                    try {
                        manager.createNativeQuery("insert into Book(id, title) values(1, 'Beowulf')").executeUpdate();
                        EntityGraph<Book> graph = manager.createEntityGraph(Book.class);
                        graph.addAttributeNodes("author");
                        return "title " + has(manager.find(Book.class, 1, Map.of("jakarta.persistence.fetchgraph", graph)), "title");
                    } finally {
                        user.rollback();
                    }
                }
                public Object interfaces() { return List.of(Book.class.getInterfaces()); }
                public Object source() { return Shelf.class.getProtectionDomain().getCodeSource().getLocation(); }
            }""";

    private final long mark = SharedServer.get().process().mark();

    private static Browser deploy(Provider provider, String properties) {
        WebArchive war = provider.war("weaving", UpgradeApp.class, Bytes.class);
        Persistent.withSources(war, STORED[0], STORED[1], STORED[2], STORED[3], SERVLET);
        Persistent.withUnits(war, Persistent.unit("books", "", CREATE + jdbc("url", "jdbc:h2:mem:books") + properties));
        return new Browser(SharedServer.get().deploy(war));
    }

    @AfterEach
    void undeploy() {
        SharedServer.get().undeploy("weaving");
    }

    private String log() {
        return SharedServer.get().process().output(mark);
    }

    private void assertThatTheCommittedSessionOpens(Browser user) throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("/stored-sessions/format-1-entity.base64")) {
            Browser.ok(user.post("do/restore", "text/plain", new String(fixture.readAllBytes(), UTF_8)));
        }
        assertThat(user.get("do/use?beans=shelf")).isEqualTo("2 Emma by Austen");
        Browser next = new Browser(user.base());
        Browser.ok(next.post("do/restore", "text/plain", user.get("do/store")));
        assertThat(next.get("do/use?beans=shelf")).isEqualTo("3 Emma by Austen");
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void eclipseLinkLoadsLazilyAndOldSessionsStillOpen() throws IOException {
        boolean older = ServerKind.current() == ServerKind.TOMCAT10 || ServerKind.current() == ServerKind.JETTY120;
        Browser user = deploy(older ? Provider.ECLIPSELINK_4 : Provider.ECLIPSELINK, "");
        assertThat(user.get("books/load")).isEqualTo("author false, Ulysses by Joyce");
        assertThat(user.get("books/graph")).isEqualTo("title false");
        assertThat(user.get("books/source"))
                .as("the code source of another class")
                .contains("WEB-INF/classes");
        assertThatTheCommittedSessionOpens(user);
        assertThat(log()).doesNotContain("static weaving");
    }

    @Test
    @Needs(Needs.Feature.UNDERTOW)
    @OnEveryServer
    void elsewhereTheLogAsksForStaticWeaving() {
        assertThat(deploy(Provider.ECLIPSELINK, "").get("books/load")).isEqualTo("author true, Ulysses by Joyce");
        assertThat(log()).containsOnlyOnce("need static weaving");
    }

    @Test
    @Needs(Needs.Feature.ANY_ONE_SERVER)
    void hibernateIsNotEnhancedByDefault() {
        assertThat(deploy(Provider.HIBERNATE, "").get("books/interfaces")).isEqualTo("[]");
    }

    @Test
    @Needs(Needs.Feature.WAR_DEPLOYMENT)
    void hibernateIsEnhancedIfTheUnitAsks() throws IOException {
        Browser user = deploy(
                ServerKind.current() == ServerKind.TOMCAT10 ? Provider.HIBERNATE_6 : Provider.HIBERNATE,
                Persistent.property("hibernate.enhancer.enableDirtyTracking", "true"));
        assertThat(user.get("books/interfaces")).contains("ManagedEntity");
        assertThat(user.get("books/load")).isEqualTo("author false, Ulysses by Joyce");
        assertThatTheCommittedSessionOpens(user);
    }
}
