/** JNDI looks for the factory of {@code java:} names in a package of this name. */
@NullMarked
package dev.graft.internal.naming.java;

import org.jspecify.annotations.NullMarked;
