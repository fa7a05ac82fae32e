package dev.graft.internal.ejb.timer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Timers in a table, where they meet a failed start, a small pool, a cancellation and each other's failures. */
public class TimersTest {
    private static final String EJB =
            "import jakarta.ejb.*; import jakarta.ejb.Singleton; import jakarta.ejb.Startup; import jakarta.ejb.Timer; import java.util.concurrent.*; import java.util.function.*; ";

    /** What the application and the test share. */
    private static final String SHARED = TimersTest.Shared.class.getCanonicalName();

    @TempDir
    Path folder;

    private final String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";

    public static final class Shared {
        public static final BlockingQueue<String> NOTES = new LinkedBlockingQueue<>();
        public static final Semaphore GATE = new Semaphore(0);

        private Shared() {}
    }

    @BeforeEach
    void createTable() throws SQLException {
        Shared.NOTES.clear();
        Shared.GATE.drainPermits();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("create table work (name varchar(20))");
        }
    }

    private TestApplication application(String... beans) {
        String rows = """
        @Dependent public class Rows {
            @Resource(lookup = "java:app/db") javax.sql.DataSource db;
            public void add(Object name) {
                try (java.sql.Connection connection = db.getConnection(); java.sql.Statement statement = connection.createStatement()) { statement.execute("insert into work values ('" + name + "')"); } catch (java.sql.SQLException e) { throw new IllegalStateException(e); }
            }
        }""";
        return new TestApplication(
                        folder,
                        Sources.compile(
                                "own.jar",
                                Stream.concat(Stream.of(rows), Arrays.stream(beans))
                                        .map(source -> EJB + source.replace("Shared.", SHARED + "."))
                                        .toArray(String[]::new)))
                .set("graft.dataSource.db.name", "java:app/db")
                .set("graft.dataSource.db.url", url)
                .set("graft.dataSource.db.maxPoolSize", 8)
                .set("graft.timers.dataSource", "java:app/db");
    }

    private List<String> column(String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    private static String nextNote() throws InterruptedException {
        return Shared.NOTES.poll(20, TimeUnit.SECONDS);
    }

    @Test
    void aFailedStartChangesNoStoredTimerAndOneThatSucceedsDoes() throws Exception {
        String weekly = "@Singleton public class Weekly { @Schedule(dayOfWeek = \"Mon\") void run() {} }";
        application("@Singleton public class Nightly { @Schedule(hour = \"3\") void run() {} }")
                .start()
                .close();

        assertThat(application(
                                weekly,
                                "@Singleton @Startup public class Broken { @PostConstruct void fail() { throw new IllegalStateException(\"not today\"); } }")
                        .reportOfFailedStart())
                .contains("not today");
        assertThat(column("select bean from graft_timers")).containsExactly("Nightly");
        application(weekly).start().close();
        assertThat(column("select bean from graft_timers")).containsExactly("Weekly");
    }

    @Test
    void aStartupBeanSeesTheSchedulesOfItsBuildAndCanCancelOne() throws Exception {
        application("""
        @Singleton @Startup public class Plan {
            @Resource TimerService timers;
            @Schedule(hour = "3", info = "kept") @Schedule(hour = "4", info = "dropped") void run() {}
            @PostConstruct void prune() { Shared.NOTES.add(timers.getTimers().size() + " timers"); timers.getTimers().stream().filter(timer -> timer.getInfo().equals("dropped")).forEach(Timer::cancel); }
        }""").start().close();

        assertThat(nextNote()).isEqualTo("2 timers");
        assertThat(column("select bean from graft_timers")).containsExactly("Plan");
    }

    @Test
    void moreTimersThanThePoolHasConnectionsEachWriteOnceOutsideATransaction() throws Exception {
        try (Log log = new Log();
                TestApplication running = application("""
        @Stateless @Named public class Batch implements Supplier<String> {
            @Resource TimerService timers;
            @Inject Rows rows;
            public String get() { for (int i = 0; i < 16; i++) timers.createTimer(0, i); return ""; }
            @Timeout @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED) void write(Timer timer) {
                Object info = timer.getInfo();
                // Long enough for all others to claim theirs, if they may.
                java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
                rows.add(info);
                Shared.NOTES.add("written");
            }
        }""").start()) {
            running.ask("batch");
            for (int i = 0; i < 16; i++) {
                assertThat(nextNote()).isEqualTo("written");
            }
            assertThat(log.warnings()).isEmpty();
            assertThat(log.text()).contains("persistent timers fire 3 at a time");
        }
        assertThat(column("select name from work")).hasSize(16).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCancellationDuringTheLastTimeOutRollsThatBack(boolean persistent) throws Exception {
        try (TestApplication running = application("""
        @Stateless @Named public class Reminder implements Supplier<String> {
            @Resource TimerService timers;
            @Inject Rows rows;
            public String get() {
                if (timers.getTimers().isEmpty()) { timers.createSingleActionTimer(0, new TimerConfig(null, %s)); return "created"; }
                timers.getTimers().forEach(Timer::cancel);
                rows.add("cancelled");
                return "cancelled";
            }
            @Timeout void remind() { rows.add("reminded"); Shared.NOTES.add("running"); Shared.GATE.acquireUninterruptibly(); }
        }""".formatted(persistent)).start()) {
            assertThat(running.ask("reminder")).isEqualTo("created");
            assertThat(nextNote()).isEqualTo("running");
            FutureTask<String> cancelling = new FutureTask<>(() -> running.ask("reminder"));
            Thread thread = new Thread(cancelling);
            thread.start();
            // In a table it waits for the lock on the timer's row.
            while (!cancelling.isDone()
                    && Arrays.stream(thread.getStackTrace())
                            .noneMatch(frame -> frame.getClassName().endsWith("DatabaseStore")
                                    && frame.getMethodName().equals("remove"))) {
                Thread.onSpinWait();
            }
            Shared.GATE.release();
            assertThat(cancelling.get(20, TimeUnit.SECONDS)).isEqualTo("cancelled");
        }
        assertThat(column("select name from work")).containsExactly("cancelled");
        assertThat(column("select id from graft_timers")).isEmpty();
    }

    @Test
    void manyTimersThatFailLogOnlyAFewOfTheirFailuresAndTheCount() throws Exception {
        try (Log log = new Log()) {
            try (TestApplication running = application("""
        @Stateless @Named public class Mailer implements Supplier<String> {
            @Resource TimerService timers;
            public String get() { for (int i = 0; i < 200; i++) timers.createSingleActionTimer(0, new TimerConfig(null, false)); return ""; }
            @Timeout void send() { Shared.NOTES.add("tried"); throw new IllegalStateException("no mail server"); }
        }""").start()) {
                running.ask("mailer");
                for (int i = 0; i < 200; i++) {
                    assertThat(nextNote()).isEqualTo("tried");
                }
            }
            assertThat(log.warnings())
                    .as("an exception and a retry for each of ten, and the count")
                    .hasSize(21)
                    .last()
                    .asString()
                    .containsPattern("Mailer.send\\(\\) have failed \\d{3,} times");
        }
    }

    @Test
    void theSchedulerOutlastsAnErrorOfItsDriver() throws Exception {
        try (Log log = new Log();
                TestApplication running = application("""
        public class Flaky extends org.h2.Driver {
            static volatile boolean failing;
            public java.sql.Connection connect(String url, Properties properties) throws java.sql.SQLException {
                java.sql.Connection real = super.connect(url, properties);
                return (java.sql.Connection) java.lang.reflect.Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {java.sql.Connection.class}, (proxy, method, arguments) -> {
                    if (failing && method.getName().equals("prepareStatement") && Thread.currentThread().getName().startsWith("graft-timers")) { failing = false; Shared.NOTES.add("failed"); throw new AssertionError("a bug"); }
                    return method.invoke(real, arguments);
                });
            }
        }""", """
        @Stateless @Named public class Alarm implements Supplier<String> {
            @Resource TimerService timers;
            public String get() { timers.createTimer(0, ""); return ""; }
            @Timeout void ring() { Shared.NOTES.add("rung"); }
        }""", """
        @Dependent @Named public class Fault implements Supplier<String> {
            public String get() { Flaky.failing = true; return ""; }
        }""")
                        .set("graft.dataSource.db.driver", "shop.Flaky")
                        .start()) {
            running.ask("fault");
            assertThat(nextNote()).isEqualTo("failed");

            running.ask("alarm");

            assertThat(nextNote()).isEqualTo("rung");
            assertThat(log.text()).contains("goes on trying");
        }
    }
}
