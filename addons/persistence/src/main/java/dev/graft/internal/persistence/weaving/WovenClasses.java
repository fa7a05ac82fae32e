package dev.graft.internal.persistence.weaving;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.ClassHeaders;
import dev.graft.internal.loading.Classes;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.TransformerException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.SerialVersionUIDAdder;

/**
 * Loads classes in their woven form. The class loader has a transformer only for that moment: while it has one, Jetty
 * defines every class without its code source and its signers.
 */
final class WovenClasses implements ClassFileTransformer {
    private final ClassLoader loader;
    private final ClassHeaders headers;
    private final Set<String> defined = new HashSet<>();
    private final Map<String, byte[]> offered = new LinkedHashMap<>();

    WovenClasses(ClassLoader loader) {
        this.loader = loader;
        this.headers = new ClassHeaders(loader);
    }

    /** The class loaders of Tomcat and Jetty have the same two methods for it. */
    static boolean canDefineIn(ClassLoader loader) {
        return Arrays.stream(loader.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("removeTransformer"));
    }

    /** Weaves and loads these classes, but for those that are loaded already, and their subclasses. */
    void define(List<String> names, ClassTransformer provider) {
        try {
            Map<String, byte[]> woven = weave(names, provider);
            for (byte[] bytecode : woven.values()) {
                ClassHeader.read(bytecode).interfaces().forEach(name -> Classes.find(name, loader));
            }
            call("addTransformer");
            try {
                woven.forEach((name, bytecode) -> load(name, bytecode, woven.keySet()));
            } finally {
                call("removeTransformer");
            }
        } catch (IOException | TransformerException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Superclasses come first. */
    private Map<String, byte[]> weave(List<String> names, ClassTransformer provider)
            throws IOException, TransformerException {
        Map<String, byte[]> woven = new LinkedHashMap<>();
        for (String name : names.stream()
                .filter(name -> headers.find(name) != null && !defined.contains(name))
                .sorted(Comparator.comparing(
                        name -> headers.withSuperclasses(name).size()))
                .toList()) {
            String path = name.replace('.', '/');
            try (InputStream in = requireNonNull(loader.getResourceAsStream(path + ".class"))) {
                byte[] bytecode = provider.transform(loader, path, null, null, withSerialVersion(in.readAllBytes()));
                if (bytecode != null) {
                    woven.put(name, bytecode);
                }
            }
        }
        return woven;
    }

    /** The default {@code serialVersionUID} depends on the members, and stored sessions have that of the unwoven class. */
    private static byte[] withSerialVersion(byte[] bytecode) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytecode).accept(new SerialVersionUIDAdder(writer), 0);
        return writer.toByteArray();
    }

    /** A woven class calls methods that weaving has given its superclasses. */
    private void load(String name, byte[] bytecode, Set<String> all) {
        if (headers.withSuperclasses(name).stream()
                .skip(1)
                .map(ClassHeader::name)
                .allMatch(above -> !all.contains(above) || defined.contains(above))) {
            synchronized (this) {
                offered.put(name, bytecode);
            }
            Classes.find(name, loader);
        }
    }

    private void call(String method) throws ReflectiveOperationException {
        loader.getClass().getMethod(method, ClassFileTransformer.class).invoke(loader, this);
    }

    /** Jetty writes the name with dots. */
    @Override
    public synchronized byte @Nullable [] transform(
            ClassLoader asking, String path, Class<?> redefined, ProtectionDomain domain, byte[] original) {
        String name = path.replace('/', '.');
        byte[] bytecode = offered.remove(name);
        if (bytecode != null) {
            defined.add(name);
        }
        return bytecode;
    }

    @Override
    public String toString() {
        return "Graft's weaving of entities";
    }
}
