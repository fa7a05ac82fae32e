package dev.graft.internal.tomcat;

import dev.graft.internal.server.Installation;
import java.net.URL;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.core.StandardContext;

/**
 * Lends Graft's Faces classes to an application that has Faces in its WAR while Graft is in Tomcat's lib. Faces reads
 * Graft's faces-config.xml there too, and Graft's own class loader cannot see the Faces API.
 */
final class FacesClasses {
    private static final String API = "jakarta/faces/application/ViewHandlerWrapper.class";
    private static final String FOLDER = "/dev/graft/internal/faces";

    private FacesClasses() {}

    static void lendTo(StandardContext context) {
        ClassLoader graft = Installation.class.getClassLoader();
        ClassLoader application = context.getLoader().getClassLoader();
        if (graft != application && graft.getResource(API) == null && application.getResource(API) != null) {
            URL jar = Installation.class.getProtectionDomain().getCodeSource().getLocation();
            context.getResources()
                    .createWebResourceSet(
                            WebResourceRoot.ResourceSetType.CLASSES_JAR, "/WEB-INF/classes" + FOLDER, jar, FOLDER);
        }
    }
}
