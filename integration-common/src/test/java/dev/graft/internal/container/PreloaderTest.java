package dev.graft.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class PreloaderTest {
    /** The preloader stops at the first name that is gone, which nobody would notice but by a slower start. */
    @Test
    void everyListedClassExists() throws IOException {
        try (InputStream list = Preloader.class.getResourceAsStream(Preloader.LIST)) {
            assertThat(new String(list.readAllBytes(), UTF_8).lines())
                    .hasSizeGreaterThan(500)
                    .allSatisfy(name -> assertThat(getClass().getResource("/" + name.replace('.', '/') + ".class"))
                            .as(name)
                            .isNotNull());
        }
    }
}
