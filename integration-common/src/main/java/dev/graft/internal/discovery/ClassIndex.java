package dev.graft.internal.discovery;

import dev.graft.internal.application.ClassPathSource;
import dev.graft.internal.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The headers of the classes in an application's jars, as its build or an earlier start has read them. A jar is found by the checksum of its
 * content, so one that has changed since is simply not in here.
 */
final class ClassIndex {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Map<String, IndexedJar> byChecksum = new TreeMap<>();
    private final Map<String, String> checksums = new HashMap<>();

    /** Null unless this start is to write an index. */
    private final @Nullable Path file;

    private boolean changed;

    private ClassIndex(@Nullable Path file) {
        this.file = file;
    }

    /** Empty if the application has none, or one that this version of Graft has not written. */
    static ClassIndex of(ClassPathSource source) {
        ClassIndex index = new ClassIndex(source.indexToWrite());
        try (InputStream in = source.openIndex()) {
            if (in != null) {
                index.read(in.readAllBytes());
            }
        } catch (IOException | RuntimeException e) {
            index.byChecksum.clear();
            index.changed = true;
            LOG.log(
                    index.file != null ? Level.FINE : Level.INFO,
                    "Graft ignores the index of the application's classes, and reads the jars: "
                            + Text.plain(String.valueOf(e.getMessage()))
                            + ". Build the application again for a quicker start.");
        }
        return index;
    }

    /** A header's flags stand for the names that this version looks for, so those are part of the format. */
    private static String format() {
        return "Graft's class index 2 " + ClassHeader.Mention.signature() + Technology.signature();
    }

    private void read(byte[] bytes) throws IOException {
        int length = bytes.length - Integer.BYTES;
        if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
            throw new IOException("it is damaged");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (!in.readUTF().equals(format())) {
            throw new IOException("another version of Graft has written it");
        }
        for (int left = in.readInt(); left > 0; left--) {
            byChecksum.put(in.readUTF(), IndexedJar.read(in));
        }
    }

    /** Leaves out the jars that this start has not asked for. A start does not depend on it. */
    void writeIfChanged() {
        if (file == null) {
            return;
        }
        try {
            if (byChecksum.keySet().retainAll(new HashSet<>(checksums.values())) || changed || !Files.exists(file)) {
                write(file);
            }
        } catch (IOException e) {
            LOG.info(
                    "Graft cannot write the index of the application's classes, so the next start will read the jars again: "
                            + Text.plain(e.toString()));
        }
    }

    private void write(Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(format());
        out.writeInt(byChecksum.size());
        for (Map.Entry<String, IndexedJar> each : byChecksum.entrySet()) {
            out.writeUTF(each.getKey());
            each.getValue().write(out);
        }
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        Files.write(file, bytes.toByteArray());
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Null unless the entry is a jar file that is the same as at the build. */
    @Nullable
    IndexedJar find(ClassPathEntry entry) throws IOException {
        Path jar = byChecksum.isEmpty() ? null : jarFileOf(entry);
        IndexedJar indexed = jar == null ? null : byChecksum.get(checksumOf(jar));
        return indexed != null && indexed.holdsFor(Runtime.version().feature()) ? indexed : null;
    }

    /** Does nothing unless this start is to write an index. */
    void record(ClassPathEntry entry, List<ClassHeader> headers, boolean whole) throws IOException {
        Path jar = file != null ? jarFileOf(entry) : null;
        if (jar != null) {
            byChecksum.put(checksumOf(jar), IndexedJar.of(jar, headers, whole));
            changed = true;
        }
    }

    private static @Nullable Path jarFileOf(ClassPathEntry entry) {
        Path file = ClassPathEntry.file(entry.url());
        return file != null && Files.isRegularFile(file) ? file : null;
    }

    private String checksumOf(Path jar) throws IOException {
        String known = checksums.get(jar.toString());
        if (known == null) {
            known = readChecksum(jar);
            checksums.put(jar.toString(), known);
        }
        return known;
    }

    private static String readChecksum(Path jar) throws IOException {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[8192];
        try (InputStream in = new FileInputStream(jar.toFile())) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                crc.update(buffer, 0, count);
            }
        }
        return crc.getValue() + "/" + Files.size(jar);
    }
}
