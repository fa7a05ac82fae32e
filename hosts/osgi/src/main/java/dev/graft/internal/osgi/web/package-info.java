/** A bundle's servlets, filters and listeners on the HTTP Whiteboard. No other package needs the Servlet API. */
@NullMarked
package dev.graft.internal.osgi.web;

import org.jspecify.annotations.NullMarked;
