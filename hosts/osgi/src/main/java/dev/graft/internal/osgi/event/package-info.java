/** Tells a bundle's observers of services, of bundles, and of the events of other bundles. */
@NullMarked
package dev.graft.internal.osgi.event;

import org.jspecify.annotations.NullMarked;
