/** Starts the container of a web application, and connects it to the server. No other package knows this one. */
@NullMarked
package dev.graft.internal.boot;

import org.jspecify.annotations.NullMarked;
