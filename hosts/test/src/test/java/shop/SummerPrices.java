package shop;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Alternative;
import java.util.function.IntSupplier;

@Alternative
@Dependent
class SummerPrices implements IntSupplier {
    @Override
    public int getAsInt() {
        return 9;
    }
}
