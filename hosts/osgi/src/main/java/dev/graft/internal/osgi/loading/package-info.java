/** A bundle's classes, and the places where proxies for them can be defined. */
@NullMarked
package dev.graft.internal.osgi.loading;

import org.jspecify.annotations.NullMarked;
