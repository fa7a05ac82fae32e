/** Fills the injection points that ask for something of the framework's. */
@NullMarked
package dev.graft.internal.osgi.inject;

import org.jspecify.annotations.NullMarked;
