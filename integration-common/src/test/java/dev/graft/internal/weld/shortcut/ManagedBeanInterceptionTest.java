package dev.graft.internal.weld.shortcut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import jakarta.enterprise.context.control.RequestContextController;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManagedBeanInterceptionTest {
    private static final String OUTER = """
            @Watched @Interceptor @Priority(1) public class Outer implements Serializable {
                @AroundInvoke Object around(InvocationContext call) throws Exception {
                    call.getContextData().put("from", "outer");
                    switch (call.getMethod().getName()) {
                        case "retried": return call.proceed() + " " + call.proceed();
                        case "elsewhere":
                            java.util.concurrent.FutureTask<Object> task = new java.util.concurrent.FutureTask<>(call::proceed);
                            new Thread(task).start();
                            return task.get();
                        case "later": return (java.util.concurrent.Callable<Object>) call::proceed;
                        case "typed":
                            String refused = "";
                            for (Object[] wrong : new Object[][] {null, {1L}, {null, "a"}, {1.5, "a"}, {1L, 2}}) {
                                try { call.setParameters(wrong); } catch (IllegalArgumentException e) { refused += "x"; }
                            }
                            call.setParameters(new Object[] {7, null});
                            return refused + call.proceed();
                        case "described": return call.proceed() + " " + call.getInterceptorBindings().size() + " binding, by " + (call.getClass().getName().startsWith("dev.graft.") == dev.graft.internal.weld.shortcut.Shortcuts.ON ? "the chain in force" : call.getClass());
                        default: return "[" + call.proceed() + "]";
                    }
                }
            }""";
    private static final String INNER = """
            @Watched @Interceptor @Priority(2) public class Inner implements Serializable {
                @AroundInvoke Object around(InvocationContext call) throws Exception {
                    if (call.getMethod().getName().equals("retried")) call.setParameters(new Object[] {call.getParameters()[0] + "!"});
                    return call.getMethod().getName().equals("described") ? call.getContextData().get("from") : call.proceed();
                }
            }""";
    private static final String BEAN = """
            @Watched @ApplicationScoped public class Service {
                @Inject Service proxy;
                public String plain() { return "plain"; }
                public String retried(String text) { return text; }
                public String elsewhere() { return plain() + proxy.plain(); }
                public Object later() { return plain(); }
                public String typed(long number, String text) { return number + " " + text; }
                public String described() { return ""; }
                public String failing() throws IOException { throw new IOException("checked"); }
            }""";
    private static final String COUNTING = """
            @Counted @Interceptor @Priority(3) public class Counting {
                int calls;
                @AroundInvoke Object around(InvocationContext call) throws Exception { return ++calls + "/" + call.proceed(); }
            }""";
    private static final String TALLY = """
            @Counted @Dependent public class Tally {
                int calls;
                @AroundInvoke private Object own(InvocationContext call) throws Exception { return ++calls + "/" + call.proceed(); }
                String next(int number) { return "" + number; }
            }""";
    private static final String TALLIES = """
            @Named @Dependent public class Tallies implements java.util.function.Supplier<String> {
                @Inject Tally often;
                @Inject Tally once;
                public String get() {
                    for (int i = 0; i < %d; i++) often.next(i);
                    return often.next(7) + " " + once.next(8);
                }
            }""".formatted(MethodInvoker.CALLS_BY_REFLECTION);
    private static final String[][] CALLS = {
        {"Retried", "service.retried(\"a\")"},
        {"Elsewhere", "service.elsewhere()"},
        {"Later", "((java.util.concurrent.Callable<?>) service.later()).call() + service.plain()"},
        {"Typed", "service.typed(1, \"a\")"},
        {"Described", "service.described()"},
        {"Failing", "service.failing()"}
    };

    @TempDir
    static Path folder;

    private static TestApplication application;

    @BeforeAll
    static void start() {
        String[] sources = Stream.concat(
                        Stream.of(
                                "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Watched {}",
                                "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Counted {}",
                                COUNTING,
                                TALLY,
                                TALLIES,
                                OUTER,
                                INNER,
                                BEAN),
                        Stream.of(CALLS).map(call -> """
                        @Named @Dependent public class %s implements java.util.function.Supplier<String> {
                            @Inject Service service;
                            public String get() { try { return %s; } catch (Exception e) { return e.toString(); } }
                        }""".formatted(call[0], call[1])))
                .toArray(String[]::new);
        application = new TestApplication(folder, Sources.compile("own.jar", sources)).start();
    }

    @AfterAll
    static void stop() throws IOException {
        application.close();
    }

    private static String inRequest(String bean) {
        RequestContextController request = application
                .manager()
                .createInstance()
                .select(RequestContextController.class)
                .get();
        request.activate();
        try {
            return application.ask(bean);
        } finally {
            request.deactivate();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "retried, a! a!",
        "elsewhere, plain[plain]",
        "later, plain[plain]",
        "typed, xxxxx7 null",
        "described, 'outer 1 binding, by the chain in force'",
        "failing, java.io.IOException: checked",
        "tallies, 1001/1001/7 1/1/8"
    })
    void aCallGivesTheSameInsideAndOutsideARequest(String bean, String expected) {
        assertThat(application.ask(bean)).isEqualTo(expected);
        assertThat(inRequest(bean)).isEqualTo(expected);
    }

    @Test
    void aThreadKeepsNoStackAfterItsRequest() throws ReflectiveOperationException {
        Field stacks = InterceptionDecorationContext.class.getDeclaredField("interceptionContexts");
        stacks.setAccessible(true);

        inRequest("retried");

        assertThat(((ThreadLocal<?>) stacks.get(null)).get()).isNull();
    }
}
