package dev.graft.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingTechnologiesTest {
    @TempDir
    Path folder;

    @Test
    void anApiWithoutAnImplementationServesNothing() throws IOException {
        JavaArchive all = Sources.compile(
                "all.jar",
                "package jakarta.batch.api; public interface Batchlet {}",
                "package jakarta.resource.cci; public interface Connection {}",
                "package jakarta.json; public class Json {}",
                "package jakarta.ws.rs; @Retention(RetentionPolicy.RUNTIME) public @interface Path { String value(); }",
                "package jakarta.validation; @Retention(RetentionPolicy.RUNTIME) public @interface Valid {}",
                "class Nightly implements jakarta.batch.api.Batchlet {}",
                "class Mainframe { jakarta.resource.cci.Connection line; }",
                "@jakarta.ws.rs.Path(\"/\") class Prices { @jakarta.validation.Valid jakarta.json.Json list; }");

        try (Log log = new Log();
                TestApplication application = new TestApplication(folder, Sources.part(all, "shop", "own.jar"))
                        .with(Sources.part(all, "jakarta", "apis.jar"))
                        .start()) {
            assertThat(log.text())
                    .contains(
                            "Nothing serves Jakarta Batch. Used by shop.Nightly.",
                            "Nothing serves Jakarta Connectors. Used by shop.Mainframe.",
                            "Nothing serves Jakarta REST. Used by shop.Prices. Add dev.graft:graft-web-profile.",
                            "Nothing serves Jakarta Validation. Used by shop.Prices.",
                            "Nothing serves Jakarta JSON. Used by shop.Prices.");
        }
    }

    @Test
    void aStartThatFailsAnywayHasThemInItsReport() {
        JavaArchive all = Sources.compile(
                "all.jar",
                "package jakarta.jms; public interface Queue {}",
                "package jakarta.mail; public class Transport { public static void send() {} }",
                "package jakarta.ejb; @Retention(RetentionPolicy.RUNTIME) public @interface Stateless {}",
                "class Orders { jakarta.jms.Queue queue; }",
                "class Mailer { void send() { jakarta.mail.Transport.send(); } }",
                "@jakarta.ejb.Stateless class Billing {}",
                "@Dependent class Broken { @Inject Runnable none; }");

        assertThat(new TestApplication(folder, Sources.part(all, "shop", "own.jar")).reportOfFailedStart())
                .contains("4 problems", "Nothing serves Jakarta Messaging")
                .doesNotContain("uses what nothing here serves");
    }
}
