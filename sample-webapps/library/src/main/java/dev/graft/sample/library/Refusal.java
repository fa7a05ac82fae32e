package dev.graft.sample.library;

import jakarta.ejb.ApplicationException;

/** A loan that cannot be made. The container rolls the transaction back, and with it the loan's timer. */
@ApplicationException(rollback = true)
public class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
        super(reason);
    }
}
