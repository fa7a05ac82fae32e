package dev.graft.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.application.Applications;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import javax.naming.OperationNotSupportedException;
import javax.naming.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamespaceTest {
    private static final ServerNames WRITABLE = writer -> {
        writer.write();
        return true;
    };

    private final List<Namespace> opened = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void prepareJndi() throws IOException {
        SharedJndi.reset();
        Files.writeString(
                folder.resolve("jndi.properties"), Context.INITIAL_CONTEXT_FACTORY + "=" + SharedJndi.class.getName());
    }

    @AfterEach
    void close() {
        opened.forEach(Namespace::close);
    }

    private ClassLoader loader(boolean withJndi) throws IOException {
        return new URLClassLoader(
                withJndi ? new URL[] {folder.toUri().toURL()} : new URL[0],
                getClass().getClassLoader());
    }

    private final Map<Namespace, ApplicationServices> applications = new HashMap<>();

    @AfterEach
    void unregister() {
        applications.values().forEach(Applications::unregister);
    }

    private Namespace open(ClassLoader loader, ServerNames server, BooleanSupplier ownsThread) {
        ApplicationServices services = TestApplication.register(loader, ownsThread);
        Namespace names = Namespace.open(services, server);
        applications.put(names, services);
        opened.add(names);
        return names;
    }

    private Namespace open(boolean withJndi) throws IOException {
        return open(loader(withJndi), WRITABLE, () -> false);
    }

    private Object lookUp(Namespace as, String name) throws NamingException {
        try (ApplicationThread thread =
                ApplicationThread.of(applications.get(as).application().loader())) {
            return new InitialContext().lookup(name);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void jndiFindsNamesInAllFourPlaces(boolean withJndi) throws Exception {
        Namespace names = open(withJndi);
        for (String name :
                List.of("java:comp/A", "java:comp/env/b/C", "java:module/D", "java:app/E", "java:global/f/G")) {
            names.publish(name, String.class, "at " + name);
            assertThat(lookUp(names, name)).isEqualTo(names.lookUp(name)).isEqualTo("at " + name);
        }
        assertThat(((Context) lookUp(names, "java:comp/env")).lookup("b/C")).isEqualTo("at java:comp/env/b/C");
        assertThat(names.lookUp("java:app/missing")).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachApplicationSeesOnlyItsOwn(boolean withJndi) throws Exception {
        Namespace one = open(withJndi);
        Namespace two = open(withJndi);
        one.publish("java:app/shared", String.class, "one");
        two.publish("java:app/shared", String.class, "two");
        one.publish("java:global/private", String.class, "one");

        assertThat(lookUp(one, "java:app/shared")).isEqualTo("one");
        assertThat(lookUp(two, "java:app/shared")).isEqualTo("two");
        assertThatThrownBy(() -> lookUp(two, "java:global/private")).isInstanceOf(NameNotFoundException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theThreadTellsApplicationsOnOneLoaderApart(boolean withJndi) throws Exception {
        ClassLoader shared = loader(withJndi);
        AtomicBoolean inFirst = new AtomicBoolean(true);
        Namespace one = open(shared, writer -> false, inFirst::get);
        Namespace two = open(shared, writer -> false, () -> !inFirst.get());
        one.publish("java:comp/Name", String.class, "one");
        two.publish("java:comp/Name", String.class, "two");

        assertThat(lookUp(one, "java:comp/Name")).isEqualTo("one");
        inFirst.set(false);
        assertThat(lookUp(one, "java:comp/Name")).isEqualTo("two");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStoppedApplicationGetsNeitherItsOwnNamesNorAnothers(boolean withJndi) throws Exception {
        Namespace stopped = open(withJndi);
        stopped.publish("java:app/name", String.class, "stopped");
        open(withJndi).publish("java:app/name", String.class, "running");
        stopped.close();

        assertThatThrownBy(() -> lookUp(stopped, "java:app/name")).isInstanceOf(NamingException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSourceIsAskedAtEachLookUp(boolean withJndi) throws Exception {
        Namespace names = open(withJndi);
        names.publishEachTime("java:module/next", Integer.class, new AtomicInteger()::incrementAndGet);
        assertThat(List.of(lookUp(names, "java:module/next"), lookUp(names, "java:module/next")))
                .containsExactly(1, 2);
    }

    @Test
    void theServerHoldsNoObjectOfTheApplication() throws Exception {
        open(true).publish("java:app/name", Object.class, new Object());
        assertThat(SharedJndi.BOUND.get("java:app/name")).isInstanceOf(Reference.class);
    }

    @Test
    void aContextOfJavaCompWorksOnAThreadOfNoApplication() throws Exception {
        Namespace one = open(true);
        open(true);
        one.offer("java:comp/env/Manager", String.class, () -> "one");
        assertThat(((Context) lookUp(one, "java:comp/env")).lookup("Manager")).isEqualTo("one");
    }

    @Test
    void aNameThatTheServerHasBoundAgainIsTakenBack() throws Exception {
        Namespace names = open(true);
        names.publish("java:app/name", String.class, "ours");
        SharedJndi.BOUND.put("java:app/name", "the server's");
        names.publish("java:app/name", String.class, "ours");
        assertThat(lookUp(names, "java:app/name")).isEqualTo("ours");
    }

    @Test
    void theServerGetsItsPoolBackAtTheStop() throws Exception {
        Object pool = new Pool();
        SharedJndi.BOUND.put("java:comp/pool", pool);
        Namespace names = open(true);
        names.replace("java:comp/pool", String.class, "ours");
        assertThat(lookUp(names, "java:comp/pool")).isEqualTo("ours");
        names.close();
        assertThat(lookUp(names, "java:comp/pool")).isSameAs(pool);
    }

    @Test
    void anOfferChangesNothingThatOthersShare() throws Exception {
        open(loader(true), writer -> false, () -> false).offer("java:comp/Manager", String.class, () -> "offered");
        assertThat(SharedJndi.BOUND).doesNotContainKey("java:comp/Manager");

        open(false).publish("java:app/name", String.class, "of another application");
        Namespace names = open(false);
        names.offer("java:comp/Manager", String.class, () -> "offered");
        assertThatThrownBy(() -> lookUp(names, "java:comp/Manager")).isInstanceOf(NoInitialContextException.class);
        names.publish("java:app/name", String.class, "published");
        assertThat(lookUp(names, "java:comp/Manager")).isEqualTo("offered");
    }

    @Test
    void withoutJndiTheNamesCanOnlyBeLookedUp() throws Exception {
        Namespace names = open(false);
        names.publish("java:comp/env/name", String.class, "value");
        Context env = (Context) lookUp(names, "java:comp/env");
        assertThatThrownBy(() -> env.bind("other", "value")).isInstanceOf(OperationNotSupportedException.class);
        assertThatThrownBy(() -> lookUp(names, "java:comp")).isInstanceOf(NameNotFoundException.class);
    }

    @Test
    void aNameThatTheServerRefusesIsReported() throws Exception {
        Namespace names = open(
                loader(true),
                writer -> {
                    throw new NamingException("locked");
                },
                () -> false);
        assertThatThrownBy(() -> names.publish("java:comp/Name", String.class, "value"))
                .isInstanceOf(ProblemException.class)
                .hasMessageContainingAll("java:comp/Name", "locked", "Choose a name below");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theThreadThatHasStartedOneDoesNotGiveItsNamesToAnother(boolean withJndi) throws Exception {
        open(loader(withJndi), WRITABLE, () -> true).publish("java:app/name", String.class, "of the first");
        try (ApplicationThread thread = ApplicationThread.of(loader(withJndi))) {
            assertThatThrownBy(() -> InitialContext.doLookup("java:app/name")).isInstanceOf(NamingException.class);
        }
    }

    /** Like Tomcat's JDBC pool, it is no {@code AutoCloseable}. */
    public static class Pool {
        public void close() {}
    }
}
