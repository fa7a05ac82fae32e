package dev.graft.internal.weld.shortcut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case runs by reflection and then compiled, and has to give the same. */
class MethodInvokerTest {
    static Stream<Arguments> calls() {
        return Stream.of(
                Arguments.of("nothing", null, "null"),
                Arguments.of("nothing", new Object[0], "null"),
                Arguments.of("sum", new Object[] {1L, 2}, "3"),
                Arguments.of("sum", new Object[] {(short) 1, 'a'}, "98"),
                Arguments.of("joined", new Object[] {new String[] {"a", "b"}}, "a+b"),
                Arguments.of("overridden", new Object[0], "subclass"),
                Arguments.of("fail", new Object[] {new IOException()}, "threw IOException"),
                Arguments.of("fail", new Object[] {new ClassCastException()}, "threw ClassCastException"),
                Arguments.of("fail", new Object[] {new AssertionError()}, "threw AssertionError"),
                Arguments.of("fail", new Object[] {new Throwable()}, "threw InvocationTargetException"),
                Arguments.of("sum", new Object[] {"1", 2}, "threw IllegalArgumentException"),
                Arguments.of("sum", new Object[] {null, 2}, "threw IllegalArgumentException"),
                Arguments.of("sum", new Object[] {1L, 2L}, "threw IllegalArgumentException"),
                Arguments.of("sum", new Object[] {1L}, "threw IllegalArgumentException"));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCompiledCallEndsAsAReflectiveOneDoes(String name, Object @Nullable [] arguments, String expected) {
        assertBothWays(MethodInvoker.withArguments(method(name)), arguments, expected);
    }

    @Test
    void anOnlyArgumentNeedsNoArray() {
        assertBothWays(MethodInvoker.withOneArgument(method("joined")), new String[] {"a", "b"}, "a+b");
    }

    @Test
    void aCompiledCallLetsItsClassLoaderGo(@TempDir Path folder) throws Exception {
        WeakReference<ClassLoader> loader = loaderOfCompiledCall(folder);

        // The JIT compiler holds a class for as long as one of its methods is in the queue.
        Instant limit = Instant.now().plusSeconds(30);
        while (!loader.refersTo(null) && Instant.now().isBefore(limit)) {
            System.gc();
        }

        assertThat(loader.get()).isNull();
    }

    private static WeakReference<ClassLoader> loaderOfCompiledCall(Path folder) throws Exception {
        Path jar = folder.resolve("own.jar");
        Sources.compile("own.jar", "public class Shelf { public Shelf same(Shelf other) { return other; } }")
                .as(ZipExporter.class)
                .exportTo(jar.toFile());
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            Class<?> type = loader.loadClass("shop.Shelf");
            Object shelf = type.getConstructor().newInstance();
            MethodInvoker invoker = MethodInvoker.withArguments(type.getMethod("same", type));
            for (int i = 0; i < 2 * MethodInvoker.CALLS_BY_REFLECTION; i++) {
                assertThat(invoker.invoke(shelf, new Object[] {shelf}) == shelf).isTrue();
            }
            assertThat(invoker.isCompiled()).isTrue();
            return new WeakReference<>(loader);
        }
    }

    private static void assertBothWays(MethodInvoker invoker, @Nullable Object arguments, String expected) {
        for (int i = 0; i < MethodInvoker.CALLS_BY_REFLECTION; i++) {
            assertThat(invoker.isCompiled()).isFalse();
            assertThat(outcome(invoker, arguments)).isEqualTo(expected);
        }
        assertThat(invoker.isCompiled()).isTrue();
        assertThat(outcome(invoker, arguments)).isEqualTo(expected);
    }

    private static String outcome(MethodInvoker invoker, @Nullable Object arguments) {
        try {
            return String.valueOf(invoker.invoke(new Subclass(), arguments));
        } catch (Exception | AssertionError e) {
            return "threw " + e.getClass().getSimpleName();
        }
    }

    private static Method method(String name) {
        Method method = Arrays.stream(Target.class.getDeclaredMethods())
                .filter(each -> each.getName().equals(name))
                .findAny()
                .orElseThrow();
        method.setAccessible(true);
        return method;
    }

    @SuppressWarnings("UnusedMethod") // Called by name.
    static class Target {
        private void nothing() {}

        long sum(long first, int second) {
            return first + second;
        }

        String joined(String... parts) {
            return String.join("+", parts);
        }

        String overridden() {
            return "superclass";
        }

        int fail(Throwable thrown) throws Throwable {
            throw thrown;
        }
    }

    static final class Subclass extends Target {
        @Override
        String overridden() {
            return "subclass";
        }
    }
}
