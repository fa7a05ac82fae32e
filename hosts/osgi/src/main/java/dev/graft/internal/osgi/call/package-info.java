/** Calls that enter a container from the framework or from another bundle. */
@NullMarked
package dev.graft.internal.osgi.call;

import org.jspecify.annotations.NullMarked;
