package dev.graft.internal.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One Java stream object serves all beans of a session, and what one bean does to it must not reach the others. */
class CustomSerializationTest {
    private static final String SHOWN =
            "@SessionScoped @Named public class %s implements Serializable, java.util.function.Supplier<String> { ";
    private static final String COUNTER =
            SHOWN + "@Inject Line line; public String get() { return \"\" + ++line.count; } }";
    private static final String CLOSER = SHOWN + """
              transient int count;
              public String get() { return "" + ++count; }
              private void writeObject(ObjectOutputStream out) throws IOException { out.writeInt(count); }
              private void readObject(ObjectInputStream in) throws IOException {
                try (DataInputStream data = new DataInputStream(in)) { count = data.readInt(); }
              }
            }""";

    @Test
    void aBeanThatClosesItsInputCostsNoOtherBeanItsState(@TempDir Path folder) throws IOException {
        JavaArchive classes = Sources.compile(
                "classes.jar",
                "@Dependent public class Line implements Serializable { int count; @PreDestroy void end() {} }",
                COUNTER.formatted("First"),
                CLOSER.formatted("Second"),
                COUNTER.formatted("Third"));
        try (TestApplication shop = new TestApplication(folder, classes).start()) {
            Visitor user = new Visitor(shop);
            user.ask("first,second,third");

            assertThat(new Visitor(shop).restore(user.store(), "").ask("first,second,third"))
                    .isEqualTo("2 2 2");
        }
    }
}
