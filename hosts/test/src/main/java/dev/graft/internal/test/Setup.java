package dev.graft.internal.test;

import dev.graft.internal.text.Text;
import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/**
 * All that makes the container of a test. Tests with equal set-ups can use the same one, one after another.
 *
 * @param options its annotation
 * @param slots what it replaces
 * @param owners the test classes whose nested classes count as beans
 * @param roots the points that the test injects, if it narrows the beans
 * @param loader the class loader of the test
 * @param build the folder in which the build keeps what it makes
 */
record Setup(
        GraftTest options,
        Set<QualifiedType> slots,
        Set<Class<?>> owners,
        Set<QualifiedType> roots,
        ClassLoader loader,
        Path build) {
    /** {@code classes} are the test's own and those around it, the outermost first. */
    static Setup of(GraftTest options, List<Class<?>> classes) {
        Set<QualifiedType> slots = new HashSet<>();
        Set<QualifiedType> roots = new HashSet<>();
        Set<Class<?>> owners = new HashSet<>();
        for (Class<?> type : classes) {
            TestClasses.check(type);
            Members.fieldsOf(type)
                    .filter(field -> field.isAnnotationPresent(Replace.class))
                    .map(QualifiedType::of)
                    .forEach(slots::add);
            if (options.beans().length > 0) {
                Members.needsOf(type).forEach(roots::add);
            }
            Members.hierarchyOf(type)
                    .filter(TestClasses::hasAnnotatedNestedClass)
                    .forEach(owners::add);
        }
        Arrays.stream(options.beans()).filter(Class::isInterface).findFirst().ifPresent(type -> {
            throw new ExtensionConfigurationException(
                    type.getName() + " in the beans of @GraftTest is an interface. List the class that implements it.");
        });
        Class<?> test = classes.get(classes.size() - 1);
        return new Setup(options, slots, owners, roots, test.getClassLoader(), buildFolderOf(test));
    }

    /** Maven's {@code target}, Gradle's {@code build} or IntelliJ IDEA's {@code out}. */
    private static Path buildFolderOf(Class<?> test) {
        CodeSource source = test.getProtectionDomain().getCodeSource();
        try {
            Path classes = source == null || !source.getLocation().getProtocol().equals("file")
                    ? null
                    : Path.of(source.getLocation().toURI());
            if (classes == null || !Files.isDirectory(classes)) {
                return Path.of("target").toAbsolutePath();
            }
            return Stream.iterate(classes, Objects::nonNull, Path::getParent)
                    .limit(4)
                    .filter(folder -> String.valueOf(folder.getFileName()).matches("target|build|out|bin"))
                    .findFirst()
                    .orElse(classes);
        } catch (URISyntaxException e) {
            return Path.of("target").toAbsolutePath();
        }
    }

    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        for (String setting : options.settings()) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new ExtensionConfigurationException("The setting " + Text.quoted(setting)
                        + " of @GraftTest has no name or no value. Write it as name=value.");
            }
            settings.put(setting.substring(0, equals).strip(), setting.substring(equals + 1));
        }
        return settings;
    }
}
