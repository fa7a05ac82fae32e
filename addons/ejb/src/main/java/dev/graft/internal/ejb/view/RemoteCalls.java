package dev.graft.internal.ejb.view;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.Step;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.TransactionRolledbackException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.rmi.AccessException;
import java.rmi.NoSuchObjectException;
import java.rmi.RemoteException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a call through a remote interface behave as one from another process would, though it stays in this one. */
public final class RemoteCalls {
    private RemoteCalls() {}

    /** The step that gives the bean copies of the arguments. */
    public static Step copyingArguments(ClassLoader loader, Step next) {
        return call -> {
            call.setArguments((Object[]) requireNonNull(copy(call.arguments(), loader)));
            return next.run(call);
        };
    }

    /** The step that gives the client a copy of the result. */
    public static Step copyingResult(ClassLoader loader, Step next) {
        return call -> copy(next.run(call), loader);
    }

    /** The step for an interface that extends {@link java.rmi.Remote}, whose clients expect RMI's exceptions. */
    public static Step withRmiExceptions(Step next) {
        return call -> {
            try {
                return next.run(call);
            } catch (EJBException e) {
                RemoteException translated = e instanceof NoSuchEJBException
                        ? new NoSuchObjectException(e.getMessage())
                        : e instanceof EJBTransactionRolledbackException
                                ? new TransactionRolledbackException(e.getMessage())
                                : e instanceof EJBTransactionRequiredException
                                        ? new TransactionRequiredException(e.getMessage())
                                        : e instanceof EJBAccessException
                                                ? new AccessException(e.getMessage())
                                                : new RemoteException(e.getMessage());
                translated.detail = Objects.requireNonNullElse(e.getCause(), e);
                throw translated;
            }
        };
    }

    /** References to beans stay what they are. */
    private static @Nullable Object copy(@Nullable Object value, ClassLoader loader) {
        List<Target> targets = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
                {
                    enableReplaceObject(true);
                }

                @Override
                protected Object replaceObject(Object object) {
                    return object instanceof Target target && targets.add(target)
                            ? new Kept(targets.size() - 1)
                            : object;
                }
            }) {
                out.writeObject(value);
            }
            return ApplicationInput.read(
                    bytes.toByteArray(),
                    loader,
                    object -> object instanceof Kept kept ? targets.get(kept.index()) : object);
        } catch (IOException | ClassNotFoundException e) {
            throw new EJBException(
                    "A @Remote view passes copies, and this value cannot be copied: " + e
                            + ". Make it Serializable, or use a local view.",
                    e);
        }
    }

    private record Kept(int index) implements Serializable {}
}
