package dev.graft.tck.porting;

import org.jboss.arquillian.container.test.spi.RemoteLoadableExtension;
import org.jboss.arquillian.test.spi.TestEnricher;
import org.jboss.arquillian.testenricher.cdi.CDIInjectionEnricher;
import org.jboss.arquillian.testenricher.cdi.CreationalContextDestroyer;
import org.jboss.arquillian.testenricher.cdi.container.BeanManagerProducer;

/** Has test classes injected. Arquillian does so by itself only if the CDI API is on its own class loader, the server's. */
public class CdiEnrichment implements RemoteLoadableExtension {
    @Override
    public void register(ExtensionBuilder builder) {
        if (!Validate.classExists("jakarta.enterprise.inject.spi.BeanManager")) {
            builder.service(TestEnricher.class, CDIInjectionEnricher.class)
                    .observer(BeanManagerProducer.class)
                    .observer(CreationalContextDestroyer.class);
        }
    }
}
