package dev.graft.internal.addon;

import java.util.List;
import org.jboss.weld.bootstrap.api.Service;
import org.jboss.weld.ejb.spi.EjbDescriptor;

/** The session beans that an add-on runs. Each becomes a bean of the archive that has its class. */
public record EnterpriseBeans(List<EjbDescriptor<?>> descriptors) implements Service {
    @Override
    public void cleanup() {}
}
