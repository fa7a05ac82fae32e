package dev.graft.internal.osgi.loading;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.loading.ProxyHome;
import dev.graft.spi.ProblemException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Defines the proxy of a bundle's own class in that bundle, and any other in a {@link ProxyLoader}. Weld would put it
 * into the bundle that has the proxied type, which knows nothing of Weld and outlives this one.
 */
public final class BundleProxies implements ProxyHome {
    private static final ClassLoader GRAFT = BundleProxies.class.getClassLoader();

    private final ClassLoader bundle;
    private final ClassLoader container;
    private final Map<String, Class<?>> apart = new ConcurrentHashMap<>();

    public BundleProxies(ClassLoader bundle, ClassLoader container) {
        this.bundle = bundle;
        this.container = container;
    }

    @Override
    public @Nullable Class<?> find(Class<?> original, String name) throws ClassNotFoundException {
        Class<?> known = apart.get(name);
        if (known != null || original.getClassLoader() == GRAFT) {
            return known;
        }
        // One from an earlier start of this bundle will do, but not that of a bundle from which it imports the package.
        Class<?> found = bundle.loadClass(name);
        if (found.getClassLoader() != bundle) {
            throw new ClassNotFoundException(name);
        }
        return found;
    }

    @Override
    public @Nullable Class<?> define(Class<?> original, String name, byte[] bytes) {
        List<Class<?>> supertypes = supertypes(original, bytes);
        ProxyLoader loader = new ProxyLoader(supertypes);
        if (original.getClassLoader() == GRAFT && loader.hiddenFrom(GRAFT).isEmpty()) {
            return null;
        }
        Class<?> neighbour = Stream.concat(supertypes.stream(), Stream.of(original))
                .filter(type ->
                        type.getClassLoader() == bundle && type.getPackageName().equals(BundleLoader.packageOf(name)))
                .findFirst()
                .orElse(null);
        if (neighbour != null) {
            List<Class<?>> hidden = loader.hiddenFrom(bundle);
            if (hidden.isEmpty()) {
                return defineBeside(neighbour, bytes);
            }
            if (hasPackagePrivateParts(neighbour)) {
                throw new ProblemException(
                        neighbour.getName(),
                        "It has package-private parts, so its proxy has to be in its bundle, which does not see "
                                + hidden.stream().map(Class::getName).sorted().collect(joining(", ")) + ".",
                        "Import those packages, or make the class, its constructors and its methods public or protected.");
            }
        }
        return defineApart(loader, name, bytes, supertypes.get(0));
    }

    private Class<?> defineApart(ProxyLoader loader, String name, byte[] bytes, Class<?> superclass) {
        try {
            // Its initializer looks up each method that it overrides, and so is the first to meet a hidden type.
            Class<?> made = Class.forName(loader.define(name, bytes).getName(), true, loader);
            return Objects.requireNonNullElse(apart.putIfAbsent(name, made), made);
        } catch (ClassNotFoundException | IllegalAccessError e) {
            throw new ProblemException(
                    superclass.getName(),
                    "It is in another bundle and names package-private types, so no proxy can stand for it: "
                            + e.getMessage(),
                    "Give its producer the type of an interface, or the scope @jakarta.inject.Singleton.");
        }
    }

    private List<Class<?>> supertypes(Class<?> original, byte[] bytes) {
        ClassHeader header;
        try {
            header = ClassHeader.read(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Class<?>> found = new ArrayList<>();
        Stream.concat(Stream.ofNullable(header.superName()), header.interfaces().stream())
                .flatMap(name -> Stream.of(container, original.getClassLoader(), GRAFT)
                        .map(loader -> Classes.find(name, loader))
                        .filter(Objects::nonNull)
                        .limit(1))
                // An interface that none of these sees is one that they inherit.
                .forEach(found::add);
        return found;
    }

    private static Class<?> defineBeside(Class<?> neighbour, byte[] bytes) {
        try {
            return MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup())
                    .defineClass(bytes);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static boolean hasPackagePrivateParts(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return !Modifier.isPublic(type.getModifiers())
                || Stream.<Member[]>of(type.getDeclaredMethods(), type.getDeclaredConstructors())
                        .flatMap(Arrays::stream)
                        .anyMatch(member -> (member.getModifiers()
                                        & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE | Modifier.STATIC))
                                == 0)
                || (parent != null && parent.getPackage() == type.getPackage() && hasPackagePrivateParts(parent));
    }
}
