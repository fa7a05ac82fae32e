package dev.graft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FamiliesTest {
    private static final Setting URL = new Setting("graft.dataSource.<id>.url", Kind.LIST.asSecret(), "");
    private static final Setting MAX = new Setting("graft.dataSource.<id>.maxPoolSize", Kind.COUNT, "20");

    private static Settings of(Map<String, String> properties, Map<String, String> environment) {
        return new Settings(new Sources(properties, Map.of(), environment), List.of(URL, MAX));
    }

    @Test
    void theEnvironmentCanDefineOneAloneOrAddToOneOfAProperty() {
        Settings settings = of(
                Map.of("graft.dataSource.shopDb.url", "one"),
                Map.of("GRAFT_DATA_SOURCE_SHOP_DB_MAX_POOL_SIZE", "3", "GRAFT_DATA_SOURCE_OLD_STOCK_URL", "two"));

        assertThat(settings.ids()).containsExactly("old_stock", "shopDb");
        assertThat(settings.number(MAX.of("shopDb"))).isEqualTo(3);
        assertThat(settings.text(URL.of("old_stock"))).isEqualTo("two");
        assertThat(settings.number(MAX.of("old_stock"))).isEqualTo(20);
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
        assertThat(new Settings(new Sources(Map.of("graft.dataSource.shop.url", "one"), Map.of(), Map.of()), List.of())
                        .shown())
                .doesNotContainKey("graft.dataSource.shop.url");
    }
}
