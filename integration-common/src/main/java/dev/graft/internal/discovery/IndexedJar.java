package dev.graft.internal.discovery;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The headers of one jar in a {@link ClassIndex}. They are decoded only when they are asked for. */
final class IndexedJar {
    private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/([0-9]{1,4})/");

    private final int firstJava;
    private final int lastJava;
    private final byte[] annotated;
    private final byte[] all;

    private IndexedJar(int firstJava, int lastJava, byte[] annotated, byte[] all) {
        this.firstJava = firstJava;
        this.lastJava = lastJava;
        this.annotated = annotated;
        this.all = all;
    }

    /** {@code headers} are what this JVM sees of the jar. */
    static IndexedJar of(Path jar, List<ClassHeader> headers) throws IOException {
        int first = 0;
        int last = Integer.MAX_VALUE;
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Matcher versioned = VERSIONED.matcher(entry.getName());
                int version = versioned.lookingAt() ? Integer.parseInt(versioned.group(1)) : 0;
                if (version <= Runtime.version().feature()) {
                    first = Math.max(first, version);
                } else {
                    last = Math.min(last, version - 1);
                }
            }
        }
        List<ClassHeader> annotated = headers.stream()
                .filter(header ->
                        !header.annotations().isEmpty() || !header.mentions().isEmpty())
                .toList();
        return new IndexedJar(first, last, encode(annotated), encode(headers));
    }

    static IndexedJar read(DataInputStream in) throws IOException {
        return new IndexedJar(in.readInt(), in.readInt(), in.readNBytes(in.readInt()), in.readNBytes(in.readInt()));
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(firstJava);
        out.writeInt(lastJava);
        for (byte[] headers : List.of(annotated, all)) {
            out.writeInt(headers.length);
            out.write(headers);
        }
    }

    /** A multi-release jar shows other classes to another version of Java. */
    boolean holdsFor(int java) {
        return firstJava <= java && java <= lastJava;
    }

    /** Enough to tell whether the jar has beans, or restricts access. */
    List<ClassHeader> annotated() throws IOException {
        return decode(annotated);
    }

    List<ClassHeader> all() throws IOException {
        return decode(all);
    }

    private static byte[] encode(List<ClassHeader> headers) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        for (ClassHeader header : headers) {
            out.writeUTF(header.name());
            out.writeBoolean(header.concrete());
            out.writeUTF(Objects.toString(header.superName(), ""));
            writeNames(header.interfaces(), out);
            writeNames(header.annotations(), out);
            out.writeLong(bitsOf(header.mentions()));
            out.writeLong(bitsOf(header.technologies()));
        }
        return bytes.toByteArray();
    }

    private static List<ClassHeader> decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        List<ClassHeader> headers = new ArrayList<>();
        while (in.available() > 0) {
            String name = in.readUTF();
            boolean concrete = in.readBoolean();
            String superName = in.readUTF();
            headers.add(new ClassHeader(
                    name,
                    concrete,
                    superName.isEmpty() ? null : superName,
                    readNames(in),
                    readNames(in),
                    setOf(in.readLong(), ClassHeader.Mention.class),
                    setOf(in.readLong(), Technology.class)));
        }
        return headers;
    }

    private static void writeNames(List<String> names, DataOutputStream out) throws IOException {
        out.writeChar(names.size());
        for (String name : names) {
            out.writeUTF(name);
        }
    }

    private static List<String> readNames(DataInputStream in) throws IOException {
        String[] names = new String[in.readChar()];
        for (int i = 0; i < names.length; i++) {
            names[i] = in.readUTF();
        }
        return List.of(names);
    }

    @SuppressWarnings("EnumOrdinal") // The format names the constants in their order.
    private static long bitsOf(Set<? extends Enum<?>> set) {
        return set.stream().mapToLong(each -> 1L << each.ordinal()).sum();
    }

    private static <E extends Enum<E>> Set<E> setOf(long bits, Class<E> type) {
        Set<E> set = EnumSet.noneOf(type);
        for (long left = bits; left != 0; left &= left - 1) {
            set.add(type.getEnumConstants()[Long.numberOfTrailingZeros(left)]);
        }
        return set;
    }
}
