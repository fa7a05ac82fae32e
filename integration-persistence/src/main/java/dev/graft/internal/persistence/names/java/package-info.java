/** JNDI looks for the handler of {@code java:} names in a package of this name. */
@NullMarked
package dev.graft.internal.persistence.names.java;

import org.jspecify.annotations.NullMarked;
