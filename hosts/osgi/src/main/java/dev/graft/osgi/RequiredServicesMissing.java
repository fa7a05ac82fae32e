package dev.graft.osgi;

import java.util.List;

/**
 * The event that the bundle's published beans are withdrawn, since a {@linkplain Service#required required} service is
 * missing. It follows {@code Startup} if one is missing from the start.
 *
 * @param missing the type and the filter of each, for people to read
 */
public record RequiredServicesMissing(List<String> missing) {}
