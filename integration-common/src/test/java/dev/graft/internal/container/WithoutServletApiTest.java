package dev.graft.internal.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutServletApiTest {
    @Test
    void aContainerStartsServesARequestAndReportsAFailure(@TempDir Path folder) throws Exception {
        List<URL> rest = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.matches(".*jakarta\\.(servlet|faces).*")) {
                rest.add(Path.of(entry).toUri().toURL());
            }
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> loader.loadClass("jakarta.servlet.ServletContext"))
                    .isInstanceOf(ClassNotFoundException.class);
            Thread.currentThread().setContextClassLoader(loader);
            Callable<?> program = (Callable<?>) loader.loadClass(Program.class.getName())
                    .getConstructor(Path.class)
                    .newInstance(folder);
            assertThat(program.call())
                    .asString()
                    .startsWith("started, counts 1 then 2, started, counts 1 then 2, ")
                    .contains("Where: shop.Needy.missing");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Runs on a copy of Graft that cannot see the Servlet API. */
    public record Program(Path folder) implements Callable<String> {
        @Override
        public String call() throws IOException {
            try (TestApplication broken = application("@Dependent public class Needy { @Inject Runnable missing; }");
                    TestApplication shop = application(
                                    "@RequestScoped public class Counter { int count; int next() { return ++count; } }",
                                    """
                    @Named @ApplicationScoped public class Job implements java.util.function.Supplier<String> {
                      @Inject Counter counter;
                      String state;
                      void start(@Observes Startup event) { state = "started"; }
                      @jakarta.enterprise.context.control.ActivateRequestContext
                      public String get() { return state + ", counts " + counter.next() + " then " + counter.next(); }
                    }""")
                            .start()) {
                return shop.ask("job") + ", " + shop.ask("job") + ", " + reportOf(broken);
            }
        }

        private TestApplication application(String... sources) {
            return new TestApplication(folder, Sources.compile("shop.jar", sources));
        }

        private static String reportOf(TestApplication application) {
            try {
                application.start();
                return "no failure";
            } catch (StartFailure failure) {
                return failure.report();
            }
        }
    }
}
