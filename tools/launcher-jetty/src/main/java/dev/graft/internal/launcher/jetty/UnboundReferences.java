package dev.graft.internal.launcher.jetty;

import java.util.logging.Level;
import java.util.logging.Logger;
import javax.naming.NameNotFoundException;
import org.eclipse.jetty.ee11.plus.webapp.PlusConfiguration;
import org.eclipse.jetty.ee11.plus.webapp.PlusDescriptorProcessor;
import org.eclipse.jetty.ee11.webapp.Configuration;
import org.eclipse.jetty.ee11.webapp.WebAppContext;

/** Lets web.xml refer to resources that nothing has bound, since a dry run does not read the jetty-env.xml that defines them. */
final class UnboundReferences extends PlusConfiguration {
    @Override
    public Class<? extends Configuration> replaces() {
        return PlusConfiguration.class;
    }

    @Override
    public void configure(WebAppContext context) {
        context.getMetaData().addDescriptorProcessor(new PlusDescriptorProcessor() {
            @Override
            protected void bindEntry(WebAppContext application, String name, Class<?> type) throws Exception {
                try {
                    super.bindEntry(application, name, type);
                } catch (IllegalStateException | NameNotFoundException e) {
                    Logger.getLogger("dev.graft").log(Level.FINE, "Only a real start has this resource", e);
                }
            }
        });
    }
}
