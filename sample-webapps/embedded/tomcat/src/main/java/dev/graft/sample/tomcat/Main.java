package dev.graft.sample.tomcat;

import dev.graft.sample.visits.VisitServlet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** The sample on embedded Tomcat. */
public final class Main {
    private Main() {}

    /** Takes a port and the folder with the pages. */
    public static void main(String[] arguments) throws IOException, LifecycleException {
        int port = Integer.parseInt(arguments[0]);
        Path pages = Path.of(arguments[1]).toRealPath();

        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(Files.createTempDirectory("tomcat").toString());
        tomcat.setPort(port);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.getConnector().setThrowOnFailure(true);

        Context context = tomcat.addWebapp("", pages.toString());
        ((StandardJarScanner) context.getJarScanner()).setScanManifest(false);
        Tomcat.addServlet(context, "visits", VisitServlet.class.getName()).addMapping("");
        tomcat.start();
        System.out.println("The sample is at http://localhost:" + port + "/");
        tomcat.getServer().await();
    }
}
