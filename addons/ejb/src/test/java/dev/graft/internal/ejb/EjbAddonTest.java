package dev.graft.internal.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.problem.KnownAddons;
import dev.graft.spi.Setting;
import org.junit.jupiter.api.Test;

class EjbAddonTest {
    @Test
    void theCoreAcceptsAllItsSettingsWhereItIsAbsent() {
        assertThat(new EjbAddon().settings())
                .map(Setting::key)
                .containsExactlyInAnyOrderElementsOf(KnownAddons.settingsOf(KnownAddons.EJB));
    }
}
