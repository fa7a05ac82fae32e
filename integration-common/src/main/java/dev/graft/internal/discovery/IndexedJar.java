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
    private final boolean whole;
    private final byte[] headers;

    private IndexedJar(int firstJava, int lastJava, boolean whole, byte[] headers) {
        this.firstJava = firstJava;
        this.lastJava = lastJava;
        this.whole = whole;
        this.headers = headers;
    }

    /** {@code headers} are what this JVM sees of the jar. */
    static IndexedJar of(Path jar, List<ClassHeader> headers, boolean whole) throws IOException {
        int first = 0;
        int last = Integer.MAX_VALUE;
        Matcher versioned = VERSIONED.matcher("");
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                int version = versioned.reset(entry.getName()).lookingAt() ? Integer.parseInt(versioned.group(1)) : 0;
                if (version <= Runtime.version().feature()) {
                    first = Math.max(first, version);
                } else {
                    last = Math.min(last, version - 1);
                }
            }
        }
        return new IndexedJar(first, last, whole, encode(headers));
    }

    static IndexedJar read(DataInputStream in) throws IOException {
        return new IndexedJar(in.readInt(), in.readInt(), in.readBoolean(), in.readNBytes(in.readInt()));
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(firstJava);
        out.writeInt(lastJava);
        out.writeBoolean(whole);
        out.writeInt(headers.length);
        out.write(headers);
    }

    /** A multi-release jar shows other classes to another version of Java. */
    boolean holdsFor(int java) {
        return firstJava <= java && java <= lastJava;
    }

    /** False if it has only the annotated classes, which have shown that the others do not matter. */
    boolean isWhole() {
        return whole;
    }

    List<ClassHeader> headers() throws IOException {
        return decode(headers);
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
