package dev.graft.it.servers;

import dev.graft.it.harness.*;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Lets an application dispatch to others, which only Undertow allows by default. */
final class CrossContext {
    private CrossContext() {}

    static WebArchive allow(WebArchive war, Server server) {
        return server instanceof JettyServer jetty
                ? war.addAsWebInfResource(
                        Wars.text(jetty.webAppXml("<Set name=\"crossContextDispatchSupported\">true</Set>")),
                        "jetty-web.xml")
                : war.addAsManifestResource(Wars.text("<Context crossContext=\"true\"/>"), "context.xml");
    }
}
