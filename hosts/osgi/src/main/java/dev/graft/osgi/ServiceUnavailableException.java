package dev.graft.osgi;

/** A call has found no service, or its service's bundle has stopped. A later call may succeed. */
public final class ServiceUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message which service is missing
     */
    public ServiceUnavailableException(String message) {
        super(message);
    }
}
