package dev.graft.it.frameworks;

import dev.graft.GraftInitializer;
import dev.graft.it.app.Journal;
import io.undertow.Undertow;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import jakarta.servlet.Servlet;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.startup.Tomcat;

/** Programs that embed a server and register Jersey's servlet. They end with their process. */
final class EmbeddedJersey {
    private static final String SERVLET = "org.glassfish.jersey.servlet.ServletContainer";
    private static final String APPLICATION = "jakarta.ws.rs.Application";

    private EmbeddedJersey() {}

    public static class OnTomcat {
        public static void main(String[] arguments) throws Exception {
            Tomcat tomcat = new Tomcat();
            tomcat.setPort(Integer.parseInt(arguments[1]));
            tomcat.getConnector().setProperty("address", "127.0.0.1");
            Context context = tomcat.addContext("/rest", null);
            context.addServletContainerInitializer(new GraftInitializer(), null);
            Wrapper jersey = Tomcat.addServlet(context, "jersey", SERVLET);
            jersey.addInitParameter(APPLICATION, RestApp.class.getName());
            jersey.setAsyncSupported(true);
            jersey.addMapping("/api/*");
            Tomcat.addServlet(context, "journal", Journal.class.getName()).addMapping("/journal");
            tomcat.start();
            System.err.println("@@ started");
            tomcat.getServer().await();
        }
    }

    public static class OnUndertow {
        public static void main(String[] arguments) throws Exception {
            DeploymentManager manager = Servlets.defaultContainer()
                    .addDeployment(Servlets.deployment()
                            .setDeploymentName("rest")
                            .setContextPath("/rest")
                            .setClassLoader(OnUndertow.class.getClassLoader())
                            .addServlet(Servlets.servlet(Journal.class).addMapping("/journal"))
                            .addServlet(Servlets.servlet(Class.forName(SERVLET).asSubclass(Servlet.class))
                                    .addInitParam(APPLICATION, RestApp.class.getName())
                                    .setAsyncSupported(true)
                                    .addMapping("/api/*")));
            manager.deploy();
            Undertow.builder()
                    .addHttpListener(Integer.parseInt(arguments[1]), "127.0.0.1")
                    .setHandler(io.undertow.Handlers.path().addPrefixPath("/rest", manager.start()))
                    .build()
                    .start();
            System.err.println("@@ started");
        }
    }
}
