package dev.graft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.spi.Setting;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingTemplatesTest {
    private static final Setting URL = new Setting("graft.dataSource.<id>.url", Setting.Format.LIST.asSecret(), "");
    private static final Setting MAX = new Setting("graft.dataSource.<id>.maxPoolSize", Setting.Format.COUNT, "20");

    private static ApplicationSettings of(Map<String, String> properties, Map<String, String> environment) {
        return new ApplicationSettings(new SettingSources(properties, Map.of(), environment), List.of(URL, MAX));
    }

    @Test
    void theEnvironmentCanDefineOneAloneOrAddToOneOfAProperty() {
        ApplicationSettings settings = of(
                Map.of("graft.dataSource.shopDb.url", "one"),
                Map.of("GRAFT_DATA_SOURCE_SHOP_DB_MAX_POOL_SIZE", "3", "GRAFT_DATA_SOURCE_OLD_STOCK_URL", "two"));

        assertThat(settings.ids()).containsExactly("old_stock", "shopDb");
        assertThat(settings.number(SettingTemplates.withId(MAX, "shopDb"))).isEqualTo(3);
        assertThat(settings.text(SettingTemplates.withId(URL, "old_stock"))).isEqualTo("two");
        assertThat(settings.number(SettingTemplates.withId(MAX, "old_stock"))).isEqualTo(20);
        assertThat(settings.shown().get("graft.dataSource.shopDb.url").text()).isEqualTo("(hidden)");
    }

    @Test
    void aMisspeltKeyIsRefusedWithTheNearest() {
        assertThatThrownBy(() ->
                        of(Map.of("graft.dataSource.shop.url", "one", "graft.dataSource.shop.maxPool", "3"), Map.of()))
                .hasMessageContaining("The nearest is graft.dataSource.shop.maxPoolSize");
    }

    @Test
    void anApplicationWithoutTheAddonTakesThem() {
        assertThat(new ApplicationSettings(
                                new SettingSources(Map.of("graft.dataSource.shop.url", "one"), Map.of(), Map.of()),
                                List.of())
                        .shown())
                .doesNotContainKey("graft.dataSource.shop.url");
    }
}
