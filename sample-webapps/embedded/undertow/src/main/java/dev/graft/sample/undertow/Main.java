package dev.graft.sample.undertow;

import dev.graft.sample.visits.VisitServlet;
import dev.graft.undertow.GraftUndertow;
import io.undertow.Undertow;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import jakarta.servlet.ServletException;

/** The sample on Undertow, which has no JSP. */
public final class Main {
    private Main() {}

    /** Takes a port. */
    public static void main(String[] arguments) throws ServletException {
        int port = Integer.parseInt(arguments[0]);

        DeploymentInfo deployment = Servlets.deployment()
                .setDeploymentName("visits")
                .setContextPath("/")
                .setClassLoader(Main.class.getClassLoader())
                .addServlet(GraftUndertow.servlet("visits", VisitServlet.class).addMapping("/"));
        DeploymentManager manager = Servlets.defaultContainer().addDeployment(deployment);
        manager.deploy();

        Undertow.builder()
                .addHttpListener(port, "127.0.0.1")
                .setHandler(manager.start())
                .build()
                .start();
        System.out.println("The sample is at http://localhost:" + port + "/");
    }
}
