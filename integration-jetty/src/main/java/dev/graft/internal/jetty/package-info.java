/**
 * The adapter for Jetty 12.0 and 12.1, in ee10 and ee11. Jetty hides its classes from a web application, so all calls go
 * through {@link dev.graft.internal.jetty.facade.Jetty}.
 */
@NullMarked
package dev.graft.internal.jetty;

import org.jspecify.annotations.NullMarked;
