package dev.graft.it.api;

import dev.graft.it.harness.Project;
import dev.graft.osgi.Publish;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What an application can compile against, or name in its web.xml, as one line for each fact. */
final class Signatures {
    private static final String INTERNAL = "dev.graft.internal.";

    private Signatures() {}

    /** Those of the jar that has this class. */
    static Stream<String> ofJarWith(Class<?> landmark) {
        return classNames(landmark).stream()
                .filter(name -> !name.startsWith(INTERNAL))
                // The bundle for OSGi has the core and its libraries too.
                .filter(name -> landmark != Publish.class || name.startsWith(landmark.getPackageName() + "."))
                .<Class<?>>map(name -> Project.io(() -> Class.forName(name, false, landmark.getClassLoader())))
                .filter(Signatures::isVisible)
                .flatMap(type -> facts(type).map(fact -> type.getName() + ": " + fact));
    }

    static List<String> classNames(Class<?> landmark) {
        return Project.io(() -> {
            Path file = Path.of(
                    landmark.getProtectionDomain().getCodeSource().getLocation().toURI());
            try (ZipFile jar = new ZipFile(file.toFile())) {
                return jar.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.endsWith(".class") && !name.contains("-"))
                        .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                        .toList();
            }
        });
    }

    private static Stream<String> facts(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> signature(member).replace(type.getName() + ".", ""));
        Stream<String> supertypes = supertypes(type)
                .filter(supertype -> supertype != Object.class && isVisible(erased(supertype)))
                .map(Type::getTypeName)
                .filter(name -> !name.startsWith(INTERNAL))
                .distinct()
                .map(name -> "is a " + name);
        return Stream.concat(Stream.of(type.toGenericString()), Stream.concat(supertypes, members));
    }

    private static String signature(Member member) {
        return member instanceof Field field
                ? field.toGenericString()
                : ((Executable) member).toGenericString().replace("synchronized ", "");
    }

    /** All of them, so that those behind an internal one count too. */
    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .flatMap(direct -> Stream.concat(Stream.of(direct), supertypes(erased(direct))));
    }

    private static Class<?> erased(Type supertype) {
        return (Class<?>) (supertype instanceof ParameterizedType generic ? generic.getRawType() : supertype);
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
