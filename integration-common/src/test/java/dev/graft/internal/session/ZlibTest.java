package dev.graft.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class ZlibTest {
    private final Zlib zlib = new Zlib();

    @Test
    void theJdkReadsWhatItWritesAndTheSameContentGivesTheSameBytes() throws IOException {
        Random random = new Random(1);
        int limit = Zlib.NOT_WORTH_COMPRESSING;
        for (int length : new int[] {0, 1, 255, 256, limit, limit + 1, 70_000, 3000}) {
            for (int values : new int[] {3, 256}) {
                byte[] content = new byte[length];
                for (int i = 0; i < length; i++) {
                    content[i] = (byte) random.nextInt(values);
                }
                byte[] packed = zlib.pack(Arrays.copyOf(content, content.length + 3), content.length);

                assertThat(new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes())
                        .isEqualTo(content);
                assertThat(packed)
                        .isEqualTo(new Zlib().pack(Arrays.copyOf(content, content.length + 3), content.length));
            }
        }
    }

    @Test
    void aLargeContentShrinks() {
        assertThat(zlib.pack(new byte[5000], 5000)).hasSizeLessThan(100);
    }
}
