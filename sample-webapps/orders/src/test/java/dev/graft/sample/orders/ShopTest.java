package dev.graft.sample.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.test.GraftTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@GraftTest(emptyDatabase = true)
class ShopTest {
    @Inject
    Shop shop;

    @Inject
    Outbox outbox;

    @Test
    void anOrderIsStoredAndConfirmed() throws Refusal {
        shop.order("Kettle", 2);
        assertThat(shop.getProducts()).extracting(Product::getStock).containsExactly(1, 12);
        assertThat(outbox.getSent()).hasSize(1);
    }

    @Test
    void anOrderBeyondTheStockLeavesNoTrace() {
        assertThatThrownBy(() -> shop.order("Kettle", 4)).isInstanceOf(Refusal.class);
        assertThat(shop.getPurchases()).isEmpty();
        assertThat(outbox.getSent()).isEmpty();
    }
}
