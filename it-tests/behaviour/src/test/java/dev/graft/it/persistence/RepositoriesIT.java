package dev.graft.it.persistence;

import static dev.graft.it.persistence.Persistent.CREATE;
import static dev.graft.it.persistence.Persistent.jdbc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Needs;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.SharedServer;
import dev.graft.it.harness.Wars;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Jakarta Data repositories, as Hibernate's processor generates them, in beans that all threads share. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
@ParameterizedClass
@EnumSource(names = {"HIBERNATE", "HIBERNATE_6"})
@Slow
class RepositoriesIT {
    private static final String DATA = "jakarta.data:jakarta.data-api:1.0.1";
    private static final String REPOSITORY = """
            import jakarta.data.repository.*;
            @Repository(dataStore = "%s") public interface %s {
                org.hibernate.StatelessSession session();
                @Insert void add(Book book);
                @jakarta.data.repository.Query("select id from Book where id between :from and :to order by id") List<Integer> ids(int from, int to);
            }""";

    private static final String[] SOURCES = {
        "@Entity public class Book { @Id int id; static Book of(int id) { Book book = new Book(); book.id = id; return book; } }",
        REPOSITORY.formatted("shop", "Books"),
        REPOSITORY.formatted("local", "LocalBooks"),
        """
        @ApplicationScoped public class Library {
            @Inject Books books;
            @Inject LocalBooks local;
            @Inject Instance<Books> more;
            @Transactional public void add(int id) {
                books.add(Book.of(id));
                if (id % 4 == 0) throw new IllegalArgumentException();
            }
            @Transactional public boolean shareASession() {
                Books other = more.get();
                other.add(Book.of(-1));
                more.destroy(other);
                return books.ids(-1, -1).size() == 1;
            }
            @Transactional public void addLocally(int id) { local.add(Book.of(id)); }
            Books books() { return books; }
            LocalBooks local() { return local; }
        }""",
        """
        @WebServlet("/do/*") public class Do extends dev.graft.it.app.Actions {
            @Inject Library library;
            public String add(HttpServletRequest request) {
                return attempt(() -> { library.add(Integer.parseInt(request.getQueryString())); return "stored"; });
            }
            public Object ids() { return library.books().ids(1, 400); }
            public Object share() { return library.shareASession() + " " + library.books().ids(-1, -1); }
            public Object outside() { library.books().add(Book.of(-2)); return library.books().ids(-2, -2); }
            public Object local() {
                LocalBooks books = library.local();
                for (int id = 1; id <= 2; id++) {
                    books.session().getTransaction().begin();
                    books.add(Book.of(id));
                    if (id == 1) books.session().getTransaction().rollback(); else books.session().getTransaction().commit();
                }
                books.add(Book.of(4));
                try {
                    library.addLocally(3);
                    return "stored";
                } catch (jakarta.data.exceptions.DataException e) {
                    return e.getMessage() + " " + books.ids(1, 4);
                }
            }
        }"""
    };

    private static URI application;
    private static long mark;

    @Parameter
    private Provider provider;

    private final Browser user = new Browser(application);

    @BeforeParameterizedClassInvocation
    static void deploy(Provider provider) {
        String processor =
                provider.library().replace("core", provider == Provider.HIBERNATE ? "processor" : "jpamodelgen");
        WebArchive war = Persistent.with(Checks.war("repositories"), PersistenceJars.H2, provider.library(), DATA)
                .merge(
                        Persistent.compile(
                                PersistenceJars.with(provider.library(), DATA), Project.libraries(processor), SOURCES),
                        "WEB-INF/classes");
        war.addAsManifestResource(Wars.text("""
                        <Context><Resource name="jdbc/manual" type="javax.sql.DataSource" driverClassName="org.h2.Driver"
                                           url="jdbc:h2:mem:local" defaultAutoCommit="false"/></Context>"""), "context.xml");
        String batches = Persistent.property("hibernate.jdbc.batch_size", "20");
        application = SharedServer.get()
                .deploy(Persistent.withUnits(
                        war,
                        Persistent.unit("shop", "", CREATE + batches + jdbc("url", "jdbc:h2:mem:books"))
                                + Persistent.localUnit(
                                        "local", "<non-jta-data-source>jdbc/manual</non-jta-data-source>", CREATE)));
        mark = SharedServer.get().process().mark();
    }

    @AfterParameterizedClassInvocation
    static void undeploy() {
        SharedServer.get().undeploy("repositories");
        assertThat(Checks.warnings(SharedServer.get().process().output(mark))).isEmpty();
    }

    @Test
    void theRowsAreThoseOfTheCallsThatReturned() {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<CompletableFuture<String>> calls = IntStream.rangeClosed(1, 400)
                    .mapToObj(id -> CompletableFuture.supplyAsync(() -> user.get("do/add?" + id), threads))
                    .toList();
            IntStream.rangeClosed(1, 400)
                    .forEach(id -> assertThat(calls.get(id - 1).join())
                            .isEqualTo(id % 4 == 0 ? "IllegalArgumentException" : "stored"));
        } finally {
            threads.shutdownNow();
        }
        assertThat(user.get("do/ids"))
                .isEqualTo(IntStream.rangeClosed(1, 400)
                        .filter(id -> id % 4 != 0)
                        .boxed()
                        .toList()
                        .toString());
    }

    @Test
    void oneThatIsMadeAndDestroyedInATransactionSharesItsSession() {
        assertThat(user.get("do/share")).isEqualTo("true [-1]");
    }

    @Test
    void outsideATransactionAWriteIsStoredAtOnce() {
        assertThat(user.get("do/outside")).isEqualTo("[-2]");
    }

    @Test
    void oneOfAResourceLocalUnitWritesInItsOwnTransactionsAndInNoneOfJta() {
        assertThat(user.get("do/local")).contains("is RESOURCE_LOCAL").endsWith(" [2, 4]");
    }
}
