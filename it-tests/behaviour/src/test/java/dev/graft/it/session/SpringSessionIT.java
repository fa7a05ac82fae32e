package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.DeployedTest;
import dev.graft.it.Slow;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spring Session on H2. Below /do it saves when the response is committed, and below /immediate at each change. */
@Slow
class SpringSessionIT extends DeployedTest {
    private static final String FILTER = """
            import org.springframework.jdbc.datasource.*;
            import org.springframework.session.jdbc.JdbcIndexedSessionRepository;
            @WebFilter({"/do/*", "/immediate/*", "/login"}) public class Store implements Filter {
                private final org.h2.jdbcx.JdbcConnectionPool database = org.h2.jdbcx.JdbcConnectionPool.create("jdbc:h2:mem:sessions", "", "");
                private final Filter onSave = filter(org.springframework.session.FlushMode.ON_SAVE);
                private final Filter immediate = filter(org.springframework.session.FlushMode.IMMEDIATE);
                private Filter filter(org.springframework.session.FlushMode mode) {
                    var sessions = new JdbcIndexedSessionRepository(
                            new org.springframework.jdbc.core.JdbcTemplate(database),
                            new org.springframework.transaction.support.TransactionTemplate(new DataSourceTransactionManager(database)));
                    sessions.setFlushMode(mode);
                    return new org.springframework.session.web.http.SessionRepositoryFilter<>(sessions);
                }
                public void init(FilterConfig config) {
                    new org.springframework.jdbc.datasource.init.ResourceDatabasePopulator(
                            new org.springframework.core.io.ClassPathResource("org/springframework/session/jdbc/schema-h2.sql")).execute(database);
                }
                public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException, ServletException {
                    boolean atOnce = ((HttpServletRequest) request).getServletPath().equals("/immediate");
                    (atOnce ? immediate : onSave).doFilter(request, response, chain);
                }
                public void destroy() { database.dispose(); }
            }""";

    private static final String LOGIN = """
            @WebServlet("/login") public class Login extends HttpServlet {
                @Inject dev.graft.it.app.Scoped.PerSession bean;
                protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                    if (request.getParameter("before") != null) bean.increment();
                    if (request.getParameter("between") != null) {
                        Object beans = request.getSession().getAttribute("dev.graft.beans");
                        request.getSession().invalidate();
                        bean.increment();
                        request.getSession().setAttribute("dev.graft.beans", beans);
                        return;
                    }
                    new org.springframework.security.web.authentication.session.SessionFixationProtectionStrategy().onAuthentication(
                            new org.springframework.security.authentication.TestingAuthenticationToken("ada", ""), request, response);
                    if (request.getParameter("after") != null) bean.increment();
                }
            }""";

    @Deployment(testable = false)
    static WebArchive application() {
        List<Path> libraries = Project.libraries(
                "org.springframework.session:spring-session-jdbc:3.5.7",
                "org.springframework.security:spring-security-web:6.5.7",
                PersistenceJars.H2);
        return Checks.war("spring-session", CountingApp.class)
                .merge(Sources.compile(libraries, "store.jar", FILTER, LOGIN), "WEB-INF/classes")
                .addAsLibraries(Wars.files(libraries));
    }

    @ParameterizedTest
    @ValueSource(strings = {"redirect", "stream"})
    void aBeanCountsAsFarAsAPlainAttribute(String end) {
        for (int pair = 0; pair < 200; pair++) {
            assertThat(user.post("do/add?end=" + end, "text/plain", "").statusCode())
                    .isIn(200, 302);
            user.get("do/read");
        }
        assertThat(user.get("do/read")).isEqualTo("bean=200, plain attribute=200");
        assertThat(user.cookies()).containsOnlyKeys("SESSION");
    }

    @ParameterizedTest
    @ValueSource(strings = {"do", "immediate"})
    void aChangeIsSavedBeforeTheResponseIsComplete(String servlet) {
        EarlyResponses.assertThatTheNextRequestSeesTheChange(user, servlet);
    }

    @ParameterizedTest
    @ValueSource(strings = {"do", "immediate"})
    void aChangeAfterTheCommitIsSavedToo(String servlet) {
        user.get(servlet + "/addLate");
        user.get(servlet + "/addLate");
        assertThat(user.get(servlet + "/read")).isEqualTo("bean=2, plain attribute=2");
    }

    @Test
    void theWriterFormatsAsTheServersDoes() {
        assertThat(user.get("do/format")).isEqualTo(user.get("unfiltered/format"));
    }

    @Test
    void aRequestThatOnlyReadsDoesNotUndoAnothersChange() {
        user.get("do/add?end=stream");
        CompletableFuture<HttpResponse<String>> reader = user.fetchLater("do/read?gate=reader");
        awaitJournal("waiting at reader");
        user.get("do/add?end=stream");
        anotherUser().get("open?reader");
        assertThat(Browser.ok(reader.join())).isEqualTo("bean=1, plain attribute=1");
        eventually(() -> assertThat(journal()).contains("finished reader"));
        assertThat(user.get("do/read")).isEqualTo("bean=2, plain attribute=2");
    }

    @ParameterizedTest
    @CsvSource({"none, 2", "between, 2", "before, 3", "after, 3", "before&after, 4"})
    void springSecuritysMigrationKeepsTheBeans(String uses, int next) {
        String bean = Checks.id(user.get("do/count"), "session");
        String cookie = user.cookies().get("SESSION");
        user.get("login?" + uses);
        assertThat(user.cookies().get("SESSION")).isNotEqualTo(cookie);
        assertThat(user.get("do/count")).isEqualTo(bean + " " + next);
        assertThat(journal()).doesNotContain("destroyed " + bean);
        user.get("do/logout");
        assertDestroyedOnce(bean);
    }
}
