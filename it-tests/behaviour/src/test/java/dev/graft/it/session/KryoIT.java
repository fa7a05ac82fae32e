package dev.graft.it.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Sends all attributes of a session through Redisson's default codec, which does not call {@code writeReplace}. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KryoIT extends DeployedTest {
    /** The fixtures were stored with this bean, so it must not change. */
    private static final String BEAN = """
            @SessionScoped public class Tally implements Serializable {
                private static final long serialVersionUID = 1;
                private int count;
                public int next() { return ++count; }
            }""";

    private static final String SERVLET = """
            import io.netty.buffer.*;
            @WebServlet("/do/*") public class Codec extends dev.graft.it.app.Actions {
                private final org.redisson.client.codec.Codec codec = new org.redisson.codec.Kryo5Codec(Codec.class.getClassLoader());
                @Inject Tally tally;
                public String count(HttpServletRequest request) {
                    return tally.next() + " " + request.getSession().getAttribute("plain");
                }
                public String store(HttpServletRequest request) throws IOException {
                    Map<String, Object> attributes = new LinkedHashMap<>();
                    attributes.put("dev.graft.beans", request.getSession().getAttribute("dev.graft.beans"));
                    attributes.put("plain", "kept");
                    ByteBuf bytes = codec.getMapValueEncoder().encode(attributes);
                    try {
                        return Base64.getMimeEncoder().encodeToString(ByteBufUtil.getBytes(bytes));
                    } finally {
                        bytes.release();
                    }
                }
                public void restore(HttpServletRequest request) throws IOException {
                    ByteBuf bytes = Unpooled.wrappedBuffer(Base64.getMimeDecoder().decode(request.getInputStream().readAllBytes()));
                    ((Map<String, Object>) codec.getMapValueDecoder().decode(bytes, null)).forEach(request.getSession()::setAttribute);
                }
                /** What a store hands back that copies only the fields that are not transient. */
                public void hollow(HttpServletRequest request) {
                    HttpSession session = request.getSession();
                    session.setAttribute("dev.graft.beans", new org.objenesis.ObjenesisStd().newInstance(session.getAttribute("dev.graft.beans").getClass()));
                }
            }""";

    @Deployment(testable = false)
    static WebArchive application() {
        List<Path> libraries = Project.libraries("org.redisson:redisson:3.52.0").stream()
                .filter(jar -> jar.getFileName()
                        .toString()
                        .matches("(redisson|kryo|objenesis|minlog|reflectasm|slf4j-api|netty-(buffer|common))-.*"))
                .toList();
        return Checks.war("kryo")
                .merge(Sources.compile(libraries, "codec.jar", BEAN, SERVLET), "WEB-INF/classes")
                .addAsLibraries(Wars.files(libraries));
    }

    private Browser restored(String stored) {
        Browser next = anotherUser();
        Browser.ok(next.post("do/restore", "text/plain", stored));
        return next;
    }

    private Browser restoredFrom(String fixture) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/stored-sessions/" + fixture)) {
            return restored(new String(in.readAllBytes(), UTF_8));
        }
    }

    @Test
    void theBeansSurviveRoundTrips() {
        user.get("do/count");
        Browser next = restored(user.get("do/store"));
        assertThat(next.get("do/count")).isEqualTo("2 kept");
        Browser untouched = restored(next.get("do/store"));
        assertThat(restored(untouched.get("do/store")).get("do/count")).isEqualTo("3 kept");
    }

    @Test
    void theCommittedSessionOpens() throws IOException {
        assertThat(restoredFrom("format-1-kryo.base64").get("do/count")).isEqualTo("2 kept");
    }

    @Test
    void oneThatKryoHasStoredWithoutItsBeansKeepsItsOtherAttributes() throws IOException {
        Browser next = restoredFrom("kryo-without-beans.base64");
        assertThat(List.of(next.get("do/count"), next.get("do/count"))).containsExactly("1 kept", "2 kept");
    }

    /** First, since an application says it only once. */
    @Test
    @Order(1)
    void anEmptyShellIsReplacedAndExplainedOnce() {
        user.get("do/count");
        for (int round = 0; round < 3; round++) {
            user.get("do/hollow");
            assertThat(List.of(user.get("do/count"), user.get("do/count")))
                    .as("the count, and the field that the shell has lost")
                    .containsExactly("1 null", "2 null");
        }
        assertThat(log().lines().filter(line -> line.contains("dev.graft.beans")))
                .singleElement()
                .asString()
                .contains("without its content", "Java serialization");
    }
}
