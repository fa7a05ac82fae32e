package dev.graft.internal.container;

import dev.graft.internal.application.Applications;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.CDIProvider;

/** Picks the caller's container for {@code CDI.current()}. */
public final class CurrentContainer implements CDIProvider {
    @Override
    public CDI<Object> getCDI() {
        ApplicationCdi cdi = Applications.ofThread(ApplicationCdi.class);
        if (cdi == null) {
            throw new IllegalStateException(
                    "The thread \"" + Thread.currentThread().getName()
                            + "\" belongs to no running application. Wrap its task with dev.graft.CapturedContexts, or"
                            + " give it the application's context class loader.");
        }
        return cdi;
    }
}
