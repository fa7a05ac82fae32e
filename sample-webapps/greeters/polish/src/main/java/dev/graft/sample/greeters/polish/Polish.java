package dev.graft.sample.greeters.polish;

import dev.graft.osgi.Publish;
import dev.graft.sample.greeters.api.Greeter;
import jakarta.enterprise.context.ApplicationScoped;

/** It is a service for as long as its bundle is started. */
@Publish(properties = "lang=pl")
@ApplicationScoped
public class Polish implements Greeter {
    @Override
    public String greet(String name) {
        return "Dzień dobry, " + name + "!";
    }
}
