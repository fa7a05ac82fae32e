package shop;

import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class Bank implements Payment {
    @Override
    public String charge(int cents) {
        return "bank " + cents;
    }
}
