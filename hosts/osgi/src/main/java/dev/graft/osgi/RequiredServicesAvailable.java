package dev.graft.osgi;

/**
 * The event that all {@linkplain Service#required required} services are there, and the bundle's beans are published. It
 * follows {@code Startup} if they are there from the start. A bundle that requires none does not get it.
 */
public record RequiredServicesAvailable() {}
