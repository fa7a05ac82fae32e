/** A bundle with one bean, and no activator. */
@NullMarked
package dev.graft.sample.greeters.polish;

import org.jspecify.annotations.NullMarked;
