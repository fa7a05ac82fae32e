package dev.graft.internal.launcher.support;

/** Ends the program with a message that names the cause and the remedy, and so needs no stack trace. */
public final class LaunchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LaunchException(String message) {
        super(message);
    }

    public LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
