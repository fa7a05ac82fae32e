/** JNDI and injected resources: the names of the core and of all add-ons, and {@code @Resource} in beans. */
@NullMarked
package dev.graft.internal.naming;

import org.jspecify.annotations.NullMarked;
