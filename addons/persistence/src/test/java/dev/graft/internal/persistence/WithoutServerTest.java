package dev.graft.internal.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.application.Application;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.container.ApplicationContainer;
import dev.graft.internal.container.Host;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.KnownAddons;
import dev.graft.spi.Addon;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.Setting;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.Dependent;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The add-on in a container that has no server, with a driver and a provider that only count. */
class WithoutServerTest {
    private static final String UNIT = """
            <persistence-unit name="%s" transaction-type="RESOURCE_LOCAL">
              <provider>dev.graft.internal.persistence.CountingProvider</provider>
              <non-jta-data-source>java:app/books</non-jta-data-source><validation-mode>NONE</validation-mode>
              <properties><property name="vendor.key" value="s3cret"/></properties>
            </persistence-unit>""";
    private static final List<ConsolePage> PAGES = new ArrayList<>();

    @TempDir
    static Path folder;

    private static URLClassLoader loader;
    private static ApplicationContainer container;

    @Entity
    public static class Book {}

    @Dependent
    @DataSourceDefinition(
            name = "java:app/books",
            className = "dev.graft.internal.persistence.EmptyDriver",
            url = "jdbc:empty:books?token=s3cret",
            password = "s3cret",
            minPoolSize = 1)
    public static class Library {
        @PersistenceUnit(unitName = "two")
        EntityManagerFactory factory;

        @Resource(lookup = "java:app/books")
        DataSource books;

        @Transactional
        public int status() throws NamingException, SystemException {
            return InitialContext.<TransactionManager>doLookup("java:comp/TransactionManager")
                    .getStatus();
        }
    }

    @BeforeAll
    static void start() throws IOException {
        Path classes = folder.resolve("classes");
        for (Class<?> type : List.of(Book.class, Library.class)) {
            String path = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getClassLoader().getResourceAsStream(path)) {
                write(classes.resolve(path), in.readAllBytes());
            }
        }
        write(
                classes.resolve("META-INF/services/" + PersistenceProvider.class.getName()),
                CountingProvider.class.getName());
        write(
                classes.resolve("META-INF/persistence.xml"),
                "<persistence>" + UNIT.formatted("one") + UNIT.formatted("two") + UNIT.formatted("own")
                        + "</persistence>");
        URL url = classes.toUri().toURL();
        loader = new URLClassLoader(new URL[] {url}, WithoutServerTest.class.getClassLoader());
        container = new ApplicationContainer(
                new Application(
                        "library",
                        loader,
                        ClassPathSource.only(List.of(url), List.of()),
                        Map.of("graft.persistence.excludeUnits", "own", "graft.dataSources.maxPoolSize", "3"),
                        folder),
                new Host() {
                    @Override
                    public void addonsStarted(List<Addon> addons, ApplicationModel application) {
                        PAGES.addAll(application.pages());
                    }
                });
        container.start();
    }

    private static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(UTF_8));
    }

    private static void write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    }

    @AfterAll
    static void stop() throws IOException {
        container.close();
        loader.close();
    }

    @Test
    void resourcesAreInjectedAndNamedAndTransactionsBegin() throws Exception {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            Library library =
                    container.manager().createInstance().select(Library.class).get();
            assertThat(library.factory.getName()).isEqualTo("two");
            assertThat(library.books).isEqualTo(InitialContext.doLookup("java:app/books"));
            assertThat(library.status()).isEqualTo(Status.STATUS_ACTIVE);
        }
    }

    @Test
    void theLogIsInTheFolderForData() {
        assertThat(folder.resolve("graft-transactions/localhostlibrary/node")).exists();
    }

    @Test
    void unitsShareOneProviderAndEachGetsTheEntities() {
        assertThat(CountingProvider.CREATED).hasValue(1);
        List<String> entities = List.of(Book.class.getName());
        assertThat(CountingProvider.CLASSES).isEqualTo(Map.of("one", entities, "two", entities));
    }

    @Test
    void itsPageListsDataSourcesAndUnitsWithoutSecrets() {
        String provider = CountingProvider.class.getName();
        List<ConsolePage.Table> tables = PAGES.get(0).tables().get();
        assertThat(tables.get(0).rows())
                .containsExactly(List.of("jdbc:empty:books", "java:app/books", "1 to 3 connections", "local"));
        assertThat(tables.get(1).rows())
                .containsExactly(
                        List.of("one", "RESOURCE_LOCAL", provider, "jdbc:empty:books", "started"),
                        List.of("two", "RESOURCE_LOCAL", provider, "jdbc:empty:books", "started"),
                        List.of("own", "", "", "", "left to the application"));
    }

    @Test
    void theCoreAcceptsAllItsSettingsWhereItIsAbsent() {
        assertThat(new PersistenceAddon().settings())
                .map(Setting::key)
                .containsExactlyInAnyOrderElementsOf(KnownAddons.settingsOf(KnownAddons.PERSISTENCE));
    }
}
