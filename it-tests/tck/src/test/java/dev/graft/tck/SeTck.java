package dev.graft.tck;

import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.Node;
import org.jboss.shrinkwrap.api.asset.ArchiveAsset;
import org.testng.Assert;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** Runs the TCK's tests of Java SE. Each gets a class loader with its own jars and graft-se, as a program would have. */
public final class SeTck {
    private static final List<String> OF_THE_RUNNER =
            List.of("org.testng.", "org.jboss.arquillian.", "org.jboss.shrinkwrap.", "org.jboss.test.audit.");
    private static volatile List<Method> selected = List.of();

    static void take(List<Method> tests) {
        selected = tests;
    }

    @DataProvider
    public Object[][] tests() {
        List<Path> graft = new ArrayList<>(Project.withDependencies("hosts/se", "graft-se"));
        // The resolver would give what was last installed.
        graft.replaceAll(jar -> jar.getFileName().toString().startsWith("graft-common-")
                ? Project.path("integration-common/target").resolve(jar.getFileName())
                : jar);
        return selected.stream()
                .map(test -> new Object[] {test.getDeclaringClass(), test.getName(), graft})
                .toArray(Object[][]::new);
    }

    @Test(dataProvider = "tests")
    public void passes(Class<?> type, String name, List<Path> graft) throws Exception {
        List<URL> jars = new ArrayList<>();
        for (Path jar : Stream.concat(jarsOf(type).stream(), graft.stream()).toList()) {
            jars.add(jar.toUri().toURL());
        }
        Class<?>[] expected = Optional.ofNullable(type.getMethod(name).getAnnotation(Test.class))
                .map(Test::expectedExceptions)
                .orElse(new Class<?>[0]);
        Properties properties = (Properties) System.getProperties().clone();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        // It stays open, since some tests leave their container to the end of the JVM.
        ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), new RunnerOnly());
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Class<?> own = loader.loadClass(type.getName());
            own.getMethod(name).invoke(own.getConstructor().newInstance());
            Assert.assertEquals(expected.length, 0, type.getName() + "#" + name + " has thrown nothing");
        } catch (InvocationTargetException e) {
            if (Arrays.stream(expected).noneMatch(each -> each.isInstance(e.getCause()))) {
                throw new AssertionError(type.getName() + "#" + name + ": " + e.getCause(), e.getCause());
            }
        } finally {
            Thread.currentThread().setContextClassLoader(before);
            System.setProperties(properties);
        }
    }

    private static List<Path> jarsOf(Class<?> test) throws ReflectiveOperationException {
        Method deployment = Arrays.stream(test.getMethods())
                .filter(method -> method.isAnnotationPresent(Deployment.class))
                .findFirst()
                .orElseThrow();
        Path folder = Project.newFolder("se");
        return ((Archive<?>) deployment.invoke(null))
                .getContent().values().stream()
                        .map(Node::getAsset)
                        .flatMap(asset -> asset instanceof ArchiveAsset jar
                                ? Stream.of(Wars.export(jar.getArchive(), folder))
                                : Stream.empty())
                        .toList();
    }
    /** Hides all but the JDK and the classes that a test needs in order to be one. */
    private static final class RunnerOnly extends ClassLoader {
        RunnerOnly() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            return OF_THE_RUNNER.stream().anyMatch(name::startsWith)
                    ? SeTck.class.getClassLoader().loadClass(name)
                    : super.findClass(name);
        }
    }
}
