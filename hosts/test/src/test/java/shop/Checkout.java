package shop;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

@ApplicationScoped
class Checkout {
    @Inject
    Payment payment;

    @Inject
    Mailer mailer;

    private int count;

    String buy() {
        return payment.charge(++count) + ", " + mailer.send();
    }
}
