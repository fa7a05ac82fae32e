package dev.graft.it.frameworks;

import java.util.List;

/** The application of {@link LibrariesIT}, as text, since the tests do not have its libraries. */
final class LibrariesApp {
    static final String PERSISTENCE_XML = """
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
              <persistence-unit name="notes" transaction-type="RESOURCE_LOCAL"><class>shop.Note</class><properties>
                <property name="jakarta.persistence.jdbc.url" value="jdbc:h2:mem:notes"/>
                <property name="jakarta.persistence.schema-generation.database.action" value="create"/>
              </properties></persistence-unit>
            </persistence>""";

    static final List<String> SOURCES = List.of(
            "import jakarta.persistence.*; @Entity public class Note { @Id @GeneratedValue Long id; String text = \"hello\"; }",
            """
            import org.apache.deltaspike.data.api.*;
            @Repository public interface Notes extends EntityRepository<Note, Long> { List<Note> findByText(String text); }""",
            "@org.mybatis.cdi.Mapper public interface Answers { @org.apache.ibatis.annotations.Select(\"select 42\") int answer(); }",
            """
            import jakarta.persistence.*; import org.apache.ibatis.session.*;
            @ApplicationScoped public class Databases {
                @Produces @ApplicationScoped EntityManagerFactory factory() { return Persistence.createEntityManagerFactory("notes"); }
                @Produces @RequestScoped EntityManager manager(EntityManagerFactory factory) { return factory.createEntityManager(); }
                void close(@Disposes EntityManager manager) { manager.close(); }
                void close(@Disposes EntityManagerFactory factory) { factory.close(); }

                @Produces @ApplicationScoped @org.mybatis.cdi.SessionFactoryProvider SqlSessionFactory sessions() {
                    var source = new org.h2.jdbcx.JdbcDataSource();
                    source.setURL("jdbc:h2:mem:answers");
                    var configuration = new Configuration(new org.apache.ibatis.mapping.Environment(
                            "test", new org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory(), source));
                    configuration.addMapper(Answers.class);
                    return new SqlSessionFactoryBuilder().build(configuration);
                }
            }""",
            """
            @RequestScoped public class Flaky {
                private int calls;
                @org.eclipse.microprofile.faulttolerance.Retry(maxRetries = 2, jitter = 0)
                public int call() { if (++calls < 3) throw new IllegalStateException(); return calls; }
            }""",
            """
            import dev.graft.it.app.*; import java.util.concurrent.*;
            @WebServlet("/do/*") public class Do extends Actions {
                @Inject @org.apache.deltaspike.core.api.config.ConfigProperty(name = "colour") String colour;
                @Inject @org.eclipse.microprofile.config.inject.ConfigProperty(name = "link") java.net.URI link;
                @Inject Instance<org.apache.deltaspike.cdise.api.ContextControl> controls;
                @Inject Notes notes;
                @Inject Answers answers;
                @Inject Flaky flaky;
                @Inject Scoped.PerRequest bean;

                private static String elsewhere(Callable<String> task) throws Exception {
                    FutureTask<String> result = new FutureTask<>(task);
                    new Thread(result).start();
                    return result.get();
                }

                public String colour() { return colour; }
                public String link() { return link.getSchemeSpecificPart(); }
                public int retry() { return flaky.call(); }
                public int mapper() { return answers.answer(); }
                public int repository() { notes.save(new Note()); return notes.findByText("hello").size(); }

                public String control() throws Exception {
                    return bean.id() + " " + elsewhere(() -> {
                        var control = controls.get();
                        control.startContext(RequestScoped.class);
                        try { return bean.id(); } finally { control.stopContext(RequestScoped.class); }
                    });
                }

                public String propagate() throws Exception {
                    return bean.id() + " " + elsewhere(org.eclipse.microprofile.context.ThreadContext.builder().build().contextualCallable(bean::id));
                }
            }""");

    static final List<String> VIEWS = List.of(
            "@Named @jakarta.faces.view.ViewScoped public class OfView implements Serializable { int count; public int getNext() { return ++count; } }",
            """
            @Named @org.apache.deltaspike.core.api.scope.WindowScoped
            public class OfWindow implements Serializable { int count; public int getNext() { return ++count; } }""");

    private LibrariesApp() {}
}
