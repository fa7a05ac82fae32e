package dev.graft.sample.greeters.english;

import dev.graft.osgi.Publish;
import dev.graft.sample.greeters.api.Greeter;
import jakarta.enterprise.context.ApplicationScoped;

/** It is a service for as long as its bundle is started. */
@Publish(properties = "lang=en")
@ApplicationScoped
public class English implements Greeter {
    @Override
    public String greet(String name) {
        return "Hello, " + name + "!";
    }
}
