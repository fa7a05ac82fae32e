package dev.graft.internal.weld.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ConstantPoolTest {
    public static final class Used {
        public static String name() {
            return "used";
        }
    }

    public static final class InItsPlace {
        public static String name() {
            return "in its place";
        }
    }

    public static final class Calling implements Supplier<String> {
        @Override
        public String get() {
            long wideConstant = System.nanoTime() | 0x7000_0000_0000_0000L;
            return String.join(
                    ", ",
                    Used.name(),
                    "dev/graft/internal/weld/proxy/ConstantPoolTest$Used",
                    Boolean.toString(wideConstant != 0));
        }
    }

    private static byte[] classFile() throws IOException {
        try (InputStream in = Calling.class.getResourceAsStream("ConstantPoolTest$Calling.class")) {
            return in.readAllBytes();
        }
    }

    @Test
    void callsGoToTheOtherClassAndAStringWithTheSameTextStays() throws Exception {
        byte[] changed = new ConstantPool(classFile()).withClassReplaced(Used.class, InItsPlace.class);
        Class<?> defined = new ClassLoader(getClass().getClassLoader()) {
            Class<?> define() {
                return defineClass(Calling.class.getName(), changed, 0, changed.length);
            }
        }.define();

        assertThat(((Supplier<?>) defined.getConstructor().newInstance()).get())
                .isEqualTo("in its place, dev/graft/internal/weld/proxy/ConstantPoolTest$Used, true");
    }

    @Test
    void aClassFileThatDoesNotUseTheClassStaysAsItIs() throws IOException {
        assertThat(new ConstantPool(classFile()).withClassReplaced(Thread.class, InItsPlace.class))
                .isEqualTo(classFile());
    }
}
