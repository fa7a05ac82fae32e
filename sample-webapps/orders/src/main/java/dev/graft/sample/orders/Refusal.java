package dev.graft.sample.orders;

/** Why an order cannot be placed, in words for the customer. */
public class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }
}
