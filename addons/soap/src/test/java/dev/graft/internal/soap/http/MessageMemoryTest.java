package dev.graft.internal.soap.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MessageMemoryTest {
    private static final int MEGABYTE = 1024 * 1024;
    private static final MessageSize LARGE = new MessageSize(MEGABYTE, 0, 0);

    /** It has 2 MB for arriving bodies, and 6 MB to work in, of which a large message takes 4. */
    private final MessageMemory memory = new MessageMemory(8 * 1024, MEGABYTE, Duration.ZERO);

    @Test
    void aLargeMessageHasNoRoomBesideAnotherAndASmallOneHas() throws Exception {
        try (MessageMemory.Share second = memory.newShare();
                MessageMemory.Share small = memory.newShare()) {
            try (MessageMemory.Share first = memory.newShare()) {
                first.resizeFor(LARGE);
                assertThatThrownBy(() -> second.resizeFor(LARGE))
                        .isInstanceOfSatisfying(
                                Refusal.class,
                                refusal -> assertThat(refusal.isTemporary()).isTrue());
                assertThatCode(() -> small.resizeFor(new MessageSize(10_000, 500, 2)))
                        .doesNotThrowAnyException();
            }
            assertThatCode(() -> second.resizeFor(LARGE)).doesNotThrowAnyException();
        }
    }

    @Test
    void aShortMessageWithTooManyElementsIsRefusedForGood() {
        try (MessageMemory.Share share = memory.newShare()) {
            assertThatThrownBy(() -> share.resizeFor(new MessageSize(400_000, 100_000, 0)))
                    .hasMessageContainingAll("about 21 MB", "graft.soap.maxMemoryMegabytes")
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.isTemporary()).isFalse());
        }
    }

    @Test
    void bodiesCountAsTheyArrive() throws Exception {
        try (MessageMemory.Share first = memory.newShare();
                MessageMemory.Share second = memory.newShare()) {
            assertThat(read(first)).isEqualTo(MEGABYTE);
            assertThat(read(second)).isEqualTo(MEGABYTE);
            try (MessageMemory.Share third = memory.newShare()) {
                assertThatThrownBy(() -> read(third)).hasMessageContaining("busy with other large messages");
            }
        }
        try (MessageMemory.Share later = memory.newShare()) {
            assertThat(read(later)).isEqualTo(MEGABYTE);
        }
    }

    private static int read(MessageMemory.Share share) throws IOException {
        return share.counting(new ByteArrayInputStream(new byte[MEGABYTE])).readAllBytes().length;
    }
}
