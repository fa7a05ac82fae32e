package dev.graft.internal.osgi.web;

import dev.graft.internal.text.Text;
import java.util.List;
import java.util.logging.Logger;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.servlet.context.ServletContextHelper;

/** Finds the servlets that another bundle's hide. A whiteboard says nothing of those in different servlet contexts. */
final class SharedPaths {
    /** The property of a servlet context that has its bundle's symbolic name. */
    static final String BUNDLE = "graft.bundle";

    /** The one that has the addresses of its servlets. */
    static final String ADDRESSES = "graft.addresses";

    private SharedPaths() {}

    static void warn(BundleContext bundle, DeclaredComponents own) {
        try {
            for (ServiceReference<?> other :
                    bundle.getServiceReferences(ServletContextHelper.class, "(" + BUNDLE + "=*)")) {
                if (!bundle.getBundle().equals(other.getBundle())
                        && other.getProperty(ADDRESSES) instanceof List<?> taken) {
                    own.addresses().stream()
                            .filter(taken::contains)
                            .forEach(
                                    address -> Logger.getLogger("dev.graft")
                                            .warning(
                                                    Text.plain(
                                                            other.getProperty(BUNDLE) + " and "
                                                                    + bundle.getBundle()
                                                                            .getSymbolicName()
                                                                    + " both have a servlet at " + address
                                                                    + ", and only one gets the requests. Give one the header Graft-ContextPath.")));
                }
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
