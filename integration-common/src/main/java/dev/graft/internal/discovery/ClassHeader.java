package dev.graft.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.loading.ConstantSizes;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jspecify.annotations.Nullable;

/**
 * The little that discovery needs to know of every class. It is read without decoding the members, which is many times
 * faster than indexing, so Jandex has to read only the few classes that may be beans.
 *
 * @param name the name that the class has inside its file
 * @param concrete whether it is neither abstract nor an interface
 * @param superName that of its superclass
 * @param interfaces those of its own interfaces
 * @param annotations the names of the annotations on the class itself
 * @param mentions the families of annotations that it may use anywhere
 * @param technologies those whose types it names
 */
public record ClassHeader(
        String name,
        boolean concrete,
        @Nullable String superName,
        List<String> interfaces,
        List<String> annotations,
        Set<Mention> mentions,
        Set<Technology> technologies) {
    static final byte[] ANNOTATIONS = "RuntimeVisibleAnnotations".getBytes(UTF_8);

    /** Annotations that diagnostics look for, by how their names begin. */
    public enum Mention {
        JAVAX("javax.inject.", "javax.enterprise.context.", "javax.enterprise.inject.", "javax.enterprise.event."),
        EJB_OR_JPA("jakarta.ejb.", "jakarta.persistence.PersistenceContext", "jakarta.persistence.PersistenceUnit"),
        PRODUCES("jakarta.enterprise.inject.Produces"),
        JSON_B("jakarta.json.bind.annotation."),
        JACKSON("com.fasterxml.jackson.annotation.", "com.fasterxml.jackson.databind.annotation."),
        SECURITY(
                "jakarta.annotation.security.",
                "javax.annotation.security.",
                "jakarta.security.enterprise.authentication.mechanism.http."),
        /** Those of application servers, and of the SOAP stack that two of them have. */
        VENDOR(
                "org.jboss.ejb3.annotation.",
                "org.jboss.ws.api.annotation.",
                "org.jboss.annotation.security.",
                "org.jboss.security.annotation.",
                "fish.payara.",
                "org.apache.openejb.",
                "org.apache.tomee.",
                "org.apache.cxf.annotations.",
                "weblogic.",
                "com.ibm.websphere.");

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> prefixes;

        Mention(String... prefixes) {
            this.prefixes = List.of(prefixes);
        }

        public boolean includes(String className) {
            return prefixes.stream().anyMatch(className::startsWith);
        }

        /** It changes when what these stand for does. */
        static String signature() {
            StringBuilder all = new StringBuilder();
            for (Mention mention : values()) {
                all.append(mention.prefixes);
            }
            return all.toString();
        }

        static void collect(String className, Set<Mention> found) {
            for (Mention mention : values()) {
                for (String prefix : mention.prefixes) {
                    if (className.startsWith(prefix)) {
                        found.add(mention);
                    }
                }
            }
        }
    }

    /** Enough to tell whether it may be a bean, or restrict access. */
    boolean isAnnotated() {
        return !annotations.isEmpty() || !mentions.isEmpty();
    }

    /** Whether one of its annotations may say who can call it. */
    public boolean mayRestrictAccess() {
        return mentions.contains(Mention.SECURITY) || mentions.contains(Mention.VENDOR);
    }

    static ClassHeader of(ClassInfo indexed) {
        List<String> annotations = indexed.declaredAnnotations().stream()
                .filter(AnnotationInstance::runtimeVisible)
                .map(annotation -> annotation.name().toString())
                .toList();
        Set<Mention> mentions = EnumSet.noneOf(Mention.class);
        indexed.annotationsMap().keySet().forEach(name -> Mention.collect(name.toString(), mentions));
        // An index has only the annotations.
        Set<Technology> technologies = EnumSet.noneOf(Technology.class);
        indexed.annotationsMap().keySet().forEach(name -> Technology.collect(name.toString('/'), 0, technologies));
        return new ClassHeader(
                indexed.name().toString(),
                !Modifier.isAbstract(indexed.flags()),
                Objects.toString(indexed.superName(), null),
                indexed.interfaceNames().stream().map(DotName::toString).toList(),
                annotations,
                mentions,
                technologies);
    }

    /** Throws an {@link IOException} if the bytes are no class file. */
    public static ClassHeader read(byte[] bytecode) throws IOException {
        try {
            return new Parser(bytecode).parse();
        } catch (RuntimeException e) {
            throw new IOException("not a class file", e);
        }
    }

    /** Follows chapter 4 of the JVM specification. */
    private static final class Parser {
        private static final byte[][] VENDORS = Stream.of(Mention.VENDOR, Mention.JACKSON)
                .flatMap(mention -> mention.prefixes.stream())
                .map(prefix -> ("L" + prefix.replace('.', '/')).getBytes(UTF_8))
                .toArray(byte[][]::new);

        private final byte[] bytes;
        private final ByteBuffer in;
        private int[] constants = {};
        private int annotationsAttribute;
        private final Set<Mention> mentions = EnumSet.noneOf(Mention.class);

        private final Set<Technology> technologies = EnumSet.noneOf(Technology.class);

        Parser(byte[] bytes) {
            this.bytes = bytes;
            this.in = ByteBuffer.wrap(bytes);
        }

        ClassHeader parse() throws IOException {
            if (in.getInt() != 0xCAFEBABE) {
                throw new IOException("not a class file");
            }
            skip(4);
            readConstants();
            boolean concrete = !Modifier.isAbstract(in.getChar());
            String name = className(in.getChar());
            int superIndex = in.getChar();
            String superName = superIndex == 0 ? null : className(superIndex);
            String[] interfaces = new String[in.getChar()];
            for (int i = 0; i < interfaces.length; i++) {
                interfaces[i] = className(in.getChar());
            }
            return annotationsAttribute == 0
                    ? new ClassHeader(name, concrete, superName, List.of(interfaces), List.of(), Set.of(), technologies)
                    : new ClassHeader(
                            name, concrete, superName, List.of(interfaces), classAnnotations(), mentions, technologies);
        }

        private void readConstants() throws IOException {
            constants = new int[in.getChar()];
            for (int i = 1; i < constants.length; i++) {
                int tag = in.get();
                constants[i] = in.position();
                int size = ConstantSizes.of(tag, in.getChar(in.position()));
                if (size < 0) {
                    throw new IOException("a constant of the unknown kind " + tag);
                }
                if (tag == ConstantSizes.TEXT) {
                    readText(i);
                } else {
                    skip(size - 1);
                }
                i += ConstantSizes.takesTwoNumbers(tag) ? 1 : 0;
            }
        }

        private void readText(int index) throws IOException {
            int length = in.getChar();
            int at = in.position();
            if (length == ANNOTATIONS.length && Arrays.equals(bytes, at, at + length, ANNOTATIONS, 0, length)) {
                annotationsAttribute = index;
            } else if (length > 12 && bytes[at] == 'L' && bytes[at + 1] == 'j' && bytes[at + 5] != '/') {
                // The descriptor of a type in javax or jakarta.
                String descriptor = text(index);
                Mention.collect(descriptor.substring(1).replace('/', '.'), mentions);
                Technology.collect(descriptor, 1, technologies);
            } else if (length > 12 && bytes[at] == 'j' && (bytes[at + 5] == '/' || bytes[at + 7] == '/')) {
                Technology.collect(text(index), 0, technologies);
            } else if (length > 12 && bytes[at] == 'L' && isOfVendor(at, length)) {
                Mention.collect(text(index).substring(1).replace('/', '.'), mentions);
            }
            skip(length);
        }

        private boolean isOfVendor(int at, int length) {
            for (byte[] prefix : VENDORS) {
                if (bytes[at + 1] == prefix[1]
                        && length > prefix.length
                        && Arrays.equals(bytes, at, at + prefix.length, prefix, 0, prefix.length)) {
                    return true;
                }
            }
            return false;
        }

        private List<String> classAnnotations() throws IOException {
            for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
                for (int members = in.getChar(); members > 0; members--) {
                    skip(6);
                    for (int attributes = in.getChar(); attributes > 0; attributes--) {
                        skip(2);
                        skip(in.getInt());
                    }
                }
            }
            for (int attributes = in.getChar(); attributes > 0; attributes--) {
                int attribute = in.getChar();
                int length = in.getInt();
                if (attribute == annotationsAttribute) {
                    List<String> names = new ArrayList<>();
                    for (int left = in.getChar(); left > 0; left--) {
                        String descriptor = text(annotation());
                        names.add(
                                descriptor.substring(1, descriptor.length() - 1).replace('/', '.'));
                    }
                    return names;
                }
                skip(length);
            }
            return List.of();
        }

        /** Steps over an annotation, and returns the index of its type. */
        private int annotation() {
            int type = in.getChar();
            for (int elements = in.getChar(); elements > 0; elements--) {
                skip(2);
                skipValue();
            }
            return type;
        }

        private void skipValue() {
            switch (in.get()) {
                case '@' -> annotation();
                case 'e' -> skip(4);
                case '[' -> {
                    for (int left = in.getChar(); left > 0; left--) {
                        skipValue();
                    }
                }
                default -> skip(2);
            }
        }

        private String className(int index) throws IOException {
            return text(in.getChar(constants[index])).replace('/', '.');
        }

        private String text(int index) throws IOException {
            int at = constants[index];
            String ascii = new String(bytes, at + 2, in.getChar(at), StandardCharsets.US_ASCII);
            if (ascii.indexOf('\uFFFD') < 0) {
                return ascii;
            }
            return new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length - at)).readUTF();
        }

        private void skip(int count) {
            in.position(in.position() + count);
        }
    }
}
