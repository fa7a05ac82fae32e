package dev.graft.internal.el;

import jakarta.servlet.ServletContext;
import jakarta.servlet.jsp.JspFactory;
import org.jboss.weld.manager.api.WeldManager;

/** Makes named beans known to JSP pages. */
public final class JspSupport {
    private JspSupport() {}

    /** Does nothing if no JSP engine has started. Call it only where the JSP API is present. */
    public static void install(ServletContext context, WeldManager manager) {
        JspFactory factory = JspFactory.getDefaultFactory();
        if (factory != null) {
            factory.getJspApplicationContext(context).addELResolver(new NamedBeanResolver(manager));
        }
    }
}
