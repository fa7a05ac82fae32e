/** Starts and stops a container with each bundle that has a beans.xml. */
@NullMarked
package dev.graft.internal.osgi;

import org.jspecify.annotations.NullMarked;
