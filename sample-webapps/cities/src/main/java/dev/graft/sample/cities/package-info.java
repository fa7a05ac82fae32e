/** A small travel application. It uses only the Servlet and CDI APIs, and has no configuration. */
@NullMarked
package dev.graft.sample.cities;

import org.jspecify.annotations.NullMarked;
