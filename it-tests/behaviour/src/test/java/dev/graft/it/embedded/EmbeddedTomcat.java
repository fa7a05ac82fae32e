package dev.graft.it.embedded;

import dev.graft.GraftInitializer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

public class EmbeddedTomcat extends Embedder {
    private Tomcat tomcat;

    public static void main(String[] arguments) throws Exception {
        new EmbeddedTomcat().run(arguments);
    }

    @Override
    protected void start(String how, int port) throws Exception {
        tomcat = new Tomcat();
        tomcat.setPort(port);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.setAddDefaultWebXmlToWebapp(false);
        for (String path : paths()) {
            String folder =
                    Files.createDirectories(Path.of("pages")).toAbsolutePath().toString();
            Context context = how.equals("addWebapp") ? tomcat.addWebapp(path, folder) : tomcat.addContext(path, null);
            if (how.equals("addContext")) {
                context.addServletContainerInitializer(new GraftInitializer(), null);
            }
            Tomcat.addServlet(context, "hello", Hello.class.getName()).addMapping("/hello");
        }
        tomcat.start();
    }

    @Override
    protected void stop() throws Exception {
        tomcat.stop();
        tomcat.destroy();
    }
}
