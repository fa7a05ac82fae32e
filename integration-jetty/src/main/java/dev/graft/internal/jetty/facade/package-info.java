/** All that Graft knows of Jetty by name. Jetty has its classes in a package for each environment, and hides them from the
 * application, so the adapter cannot be compiled against them. */
@NullMarked
package dev.graft.internal.jetty.facade;

import org.jspecify.annotations.NullMarked;
