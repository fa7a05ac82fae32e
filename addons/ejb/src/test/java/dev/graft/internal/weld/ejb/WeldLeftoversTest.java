package dev.graft.internal.weld.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.weld.PrivateMember;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WeldLeftoversTest {
    @Test
    void weldEjbHasThePrivateFieldThatGraftReliesOn() {
        assertThat(PrivateMember.SESSION_BEANS_BEING_MADE
                        .constant(ThreadLocal.class)
                        .get())
                .isEqualTo(Set.of());
        WeldLeftovers.clear();
    }
}
