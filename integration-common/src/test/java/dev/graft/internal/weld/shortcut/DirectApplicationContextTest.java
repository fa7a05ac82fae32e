package dev.graft.internal.weld.shortcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.literal.NamedLiteral;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectApplicationContextTest {
    @TempDir
    Path folder;

    private TestApplication start(String... sources) {
        return new TestApplication(
                        folder,
                        Sources.compile("classes.jar", sources)
                                .addAsManifestResource(TestApplication.beansXml("annotated", ""), "beans.xml"))
                .start();
    }

    @Test
    void aProxyThatGoesStraightToItsInstanceStillNoticesItsEndAndThatOfTheContainer() throws IOException {
        Supplier<?> proxy;
        try (TestApplication application = start("""
                @Named @ApplicationScoped public class Counter implements java.util.function.Supplier<String> {
                    int count;
                    public String get() { return "" + ++count; }
                }""")) {
            Instance<Object> counters = application.manager().createInstance().select(NamedLiteral.of("counter"));
            proxy = (Supplier<?>) counters.get();
            assertThat(List.<Object>of(proxy.get(), proxy.get())).containsExactly("1", "2");
            assertThat(((ProxyObject) proxy).weld_getHandler())
                    .extracting("beanInstance")
                    .extracting(way -> way.getClass().getEnclosingClass() == DirectApplicationContext.class)
                    .as("whether it takes the short cut")
                    .isEqualTo(Shortcuts.ON);
            counters.destroy(proxy);
            assertThat(proxy.get()).isEqualTo("1");
        }
        assertThatThrownBy(proxy::get).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aBeanThatOnlyObservesIsConstructedOnce() throws IOException {
        try (TestApplication application = start("""
                @ApplicationScoped public class Starter {
                    static int made;
                    public Starter() { made++; }
                    void start(@Observes Startup event) {}
                }""", """
                @Named @Dependent public class Made implements java.util.function.Supplier<String> {
                    public String get() { return "" + Starter.made; }
                }""")) {
            assertThat(application.ask("made")).isEqualTo("1");
        }
    }
}
