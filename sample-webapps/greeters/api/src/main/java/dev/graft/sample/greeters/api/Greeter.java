package dev.graft.sample.greeters.api;

/** Greets in one language. */
public interface Greeter {
    String greet(String name);
}
