package dev.graft.internal.weld.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.loading.ConstantSizes;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** The constants at the start of a class file. All that follows refers to them by number, and not by position. */
final class ConstantPool {
    private static final int START = 8;
    private static final int UTF8 = 1;
    private static final int CLASS = 7;

    private final byte[] classFile;
    private final ByteBuffer in;

    /** Where the tag of each constant is, or 0 for a number that none has. */
    private final int[] tags;

    private final int end;

    ConstantPool(byte[] classFile) {
        this.classFile = classFile;
        this.in = ByteBuffer.wrap(classFile);
        this.tags = new int[in.getChar(START)];
        int at = START + 2;
        int index = 1;
        while (index < tags.length) {
            int tag = classFile[at];
            tags[index] = at;
            at += ConstantSizes.of(tag, in.getChar(at + 1));
            index += ConstantSizes.takesTwoNumbers(tag) ? 2 : 1;
        }
        this.end = at;
    }

    /** Where the class's access flags begin. */
    int end() {
        return end;
    }

    /** The binary name of the class that has a number. */
    String className(int index) {
        return text(in.getChar(tags[index] + 1)).replace('/', '.');
    }

    String text(int index) {
        return new String(classFile, tags[index] + 3, in.getChar(tags[index] + 1), UTF_8);
    }

    /** The number that the next constant would get. */
    int count() {
        return tags.length;
    }

    /** The same class file with more texts. They follow the other constants, so that those keep their numbers. */
    byte[] withTexts(String... texts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(classFile, 0, end);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (String text : texts) {
                out.writeByte(UTF8);
                out.writeUTF(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes.write(classFile, end, classFile.length - end);
        return ByteBuffer.wrap(bytes.toByteArray())
                .putChar(START, (char) (tags.length + texts.length))
                .array();
    }

    /** The same class file, using another class wherever it has used this one. Descriptors and strings stay as they are. */
    byte[] withClassReplaced(Class<?> used, Class<?> instead) {
        for (int index = 1; index < tags.length; index++) {
            if (tags[index] != 0
                    && classFile[tags[index]] == CLASS
                    && className(index).equals(used.getName())) {
                return ByteBuffer.wrap(withTexts(instead.getName().replace('.', '/')))
                        .putChar(tags[index] + 1, (char) tags.length)
                        .array();
            }
        }
        return classFile;
    }
}
