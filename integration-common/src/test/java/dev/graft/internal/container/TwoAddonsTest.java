package dev.graft.internal.container;

import static dev.graft.internal.container.SampleAddon.STEPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.CapturedContexts;
import dev.graft.internal.application.Application;
import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.spi.Addon;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two add-ons that the core does not know, side by side in a container without a server. */
class TwoAddonsTest {
    private final List<URL> jars = new ArrayList<>();
    private URLClassLoader loader;

    @TempDir
    Path folder;

    @ApplicationScoped
    public static class Office {
        @Resource
        String mail;

        @Resource
        String queue;

        @Resource
        String either;

        @Resource(lookup = "java:app/mail")
        String named;

        public String resources() {
            return String.join(", ", mail, queue, either, named);
        }
    }

    @SampleAddon.Mailed
    public static class Letter {}

    @SampleAddon.Queued
    public static class Job {}

    @Dependent
    public static class Needy {
        @Inject
        Runnable missing;
    }

    @BeforeEach
    void declareAddons() throws IOException {
        STEPS.clear();
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Addon.class.getName()),
                SampleAddon.Mail.class.getName() + "\n" + SampleAddon.Queue.class.getName());
        loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }

    @AfterEach
    void closeLoader() throws IOException {
        loader.close();
    }

    private void jar(String name, Class<?> type) throws IOException {
        String path = type.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)));
                InputStream in = loader.getResourceAsStream(path)) {
            out.putNextEntry(new JarEntry(path));
            in.transferTo(out);
        }
        jars.add(folder.resolve(name).toUri().toURL());
    }

    private ApplicationContainer start(Map<String, String> parameters) {
        return ApplicationContainer.start(
                new Application("addons", loader, ClassPathSource.only(List.of(), jars), parameters, folder));
    }

    private static <T> Instance<T> select(ApplicationContainer container, Class<T> type) {
        return container.manager().createInstance().select(type);
    }

    private Object lookUp(String name) throws NamingException {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            return InitialContext.doLookup(name);
        }
    }

    @Test
    void theyStartInTheirOrderAndStopInReverse() {
        start(Map.of()).close();
        assertThat(STEPS)
                .containsSubsequence(
                        "queue prepares",
                        "mail prepares",
                        "queue starts with [queue, mail]",
                        "mail starts with [queue, mail]",
                        "mail stops",
                        "queue stops",
                        "mail closes",
                        "queue closes");
    }

    @Test
    void eachServesItsResourcesAndSeesTheProxies() throws IOException {
        jar("office.jar", Office.class);
        try (ApplicationContainer container = start(Map.of("graft.mail.word", "post"))) {
            assertThat(select(container, Office.class).get().resources())
                    .isEqualTo("by mail, by queue, by queue, post");
            assertThat(STEPS).containsSubsequence("queue rewrites Office", "mail rewrites Office");
        }
    }

    @Test
    void theirNamesAndTheManagersAreInJndiUntilTheStop() throws NamingException {
        try (ApplicationContainer container = start(Map.of())) {
            assertThat(List.of(lookUp("java:app/mail"), lookUp("java:app/queue")))
                    .containsExactly("mail", "queue");
            assertThat(lookUp("java:comp/BeanManager"))
                    .isEqualTo(select(container, BeanManager.class).get());
        }
        assertThatThrownBy(() -> lookUp("java:app/mail")).isInstanceOf(NamingException.class);
    }

    @Test
    void bothGuardATask() throws InterruptedException {
        try (ApplicationContainer container = start(Map.of())) {
            RequestContextController request =
                    select(container, RequestContextController.class).get();
            request.activate();
            try {
                Runnable task = CapturedContexts.capture().wrap(() -> {
                    STEPS.add("work");
                });
                STEPS.clear();
                Thread other = new Thread(task);
                other.start();
                other.join();
                assertThat(STEPS).containsExactly("queue guards", "mail guards", "work", "mail tidies", "queue tidies");
            } finally {
                request.deactivate();
            }
        }
    }

    @Test
    void theirAnnotationsDefineBeans() throws IOException {
        jar("letters.jar", Letter.class);
        jar("jobs.jar", Job.class);
        try (ApplicationContainer container = start(Map.of())) {
            assertThat(select(container, Letter.class).isResolvable()).isTrue();
            assertThat(select(container, Job.class).isResolvable()).isTrue();
        }
    }

    @Test
    void theirLibrariesAreNotScannedEvenIfOneIsOff() throws IOException {
        jar("mail-engine-2.1.jar", Needy.class);
        jar("queue-engine.jar", Office.class);
        jar("queue-engine-extras.jar", Job.class);
        try (ApplicationContainer container = start(Map.of("graft.mail.word", "off"))) {
            assertThat(select(container, Needy.class).isUnsatisfied()).isTrue();
            assertThat(select(container, Office.class).isUnsatisfied()).isTrue();
            assertThat(select(container, Job.class).isResolvable()).isTrue();
        }
    }

    @Test
    void oneThatIsOffTakesNoPart() throws IOException {
        jar("jobs.jar", Job.class);
        try (ApplicationContainer container = start(Map.of("graft.queue.word", "off"))) {
            assertThat(select(container, Job.class).isUnsatisfied()).isTrue();
        }
        assertThat(STEPS).contains("mail starts with [mail]").noneMatch(step -> step.startsWith("queue"));
    }

    @Test
    void theirSettingsAreCheckedWithTheCores() {
        assertThatThrownBy(() -> start(Map.of("graft.mail.word", "42", "graft.queue.ward", "a")))
                .isInstanceOfSatisfying(
                        StartFailure.class,
                        failure -> assertThat(failure.report())
                                .contains("Set it to a word.", "The nearest is graft.queue.word."));
        assertThat(STEPS).isEmpty();
    }

    @Test
    void aFailedStartIsToldToBothAndUndone() throws IOException {
        jar("needy.jar", Needy.class);
        assertThatThrownBy(() -> start(Map.of())).isInstanceOf(StartFailure.class);
        assertThat(STEPS)
                .endsWith("queue hears of a failure", "mail hears of a failure", "mail closes", "queue closes");
        assertThatThrownBy(() -> lookUp("java:app/mail")).isInstanceOf(NamingException.class);
    }
}
