package dev.graft.internal.persistence.transaction;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import jakarta.transaction.TransactionalException;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** One call of a {@code @Transactional} method. */
final class Demarcation {
    private final Transactions transactions = Transactions.running();
    private final InvocationContext call;
    private final Transactional rules;

    Demarcation(InvocationContext call) {
        this.call = call;
        this.rules = requireNonNull(call.getInterceptorBinding(Transactional.class));
    }

    Object proceed() throws Exception {
        boolean inside = transactions.getTransaction() != null;
        return switch (rules.value()) {
            case REQUIRED -> inside ? inCallers() : inOwn();
            case REQUIRES_NEW -> apart(this::inOwn);
            case SUPPORTS -> inside ? inCallers() : invoke();
            case NOT_SUPPORTED -> apart(this::invoke);
            case MANDATORY -> {
                if (!inside) {
                    String message = method()
                            + " is MANDATORY, and its caller has no transaction. Call it from a @Transactional method.";
                    throw new TransactionalException(message, new TransactionRequiredException(message));
                }
                yield inCallers();
            }
            case NEVER -> {
                if (inside) {
                    String message = method()
                            + " is NEVER, and its caller has a transaction. Call it outside, or make it NOT_SUPPORTED.";
                    throw new TransactionalException(message, new InvalidTransactionException(message));
                }
                yield invoke();
            }
        };
    }

    private Object invoke() throws Exception {
        ApplicationTransaction user = transactions.userTransaction();
        boolean before = user.forbid(rules.value() != TxType.NOT_SUPPORTED && rules.value() != TxType.NEVER);
        try {
            return call.proceed();
        } finally {
            user.forbid(before);
        }
    }

    private Object inCallers() throws Exception {
        try {
            return invoke();
        } catch (Exception | Error thrown) {
            if (rollsBack(thrown) && transactions.getStatus() == Status.STATUS_ACTIVE) {
                transactions.setRollbackOnly();
            }
            throw thrown;
        }
    }

    private Object inOwn() throws Exception {
        transactions.begin();
        Object result;
        try {
            result = invoke();
        } catch (Exception | Error thrown) {
            boolean rollBack = rollsBack(thrown);
            try {
                end(rollBack);
            } catch (TransactionalException failure) {
                // A caller who catches an exception that commits must not be left to believe that it has.
                if (!rollBack) {
                    failure.addSuppressed(thrown);
                    throw failure;
                }
                thrown.addSuppressed(failure);
            }
            throw thrown;
        }
        end(false);
        return result;
    }

    private void end(boolean rollBack) {
        try {
            if (rollBack || transactions.getStatus() == Status.STATUS_MARKED_ROLLBACK) {
                transactions.rollback();
            } else {
                transactions.commit();
            }
        } catch (RollbackException e) {
            throw new TransactionalException(
                    "The transaction of " + method() + " could not commit, and was rolled back."
                            + (e.getCause() instanceof jakarta.persistence.TransactionRequiredException misuse
                                    ? " " + misuse.getMessage()
                                    : ""),
                    e);
        } catch (HeuristicMixedException | HeuristicRollbackException | SystemException | IllegalStateException e) {
            throw new TransactionalException("The transaction of " + method() + " could not be ended.", e);
        }
    }

    private Object apart(Callable<Object> work) throws Exception {
        Transaction callers = transactions.suspend();
        if (callers == null) {
            return work.call();
        }
        try {
            return work.call();
        } finally {
            OpenTransactions.rollBack(transactions, method());
            transactions.resume(callers);
        }
    }

    private boolean rollsBack(Throwable thrown) {
        return !isAnyOf(rules.dontRollbackOn(), thrown)
                && (isAnyOf(rules.rollbackOn(), thrown)
                        || thrown instanceof RuntimeException
                        || thrown instanceof Error);
    }

    private static boolean isAnyOf(Class<?>[] types, Throwable thrown) {
        return Arrays.stream(types).anyMatch(type -> type.isInstance(thrown));
    }

    private String method() {
        return Names.of(call.getMethod());
    }
}
