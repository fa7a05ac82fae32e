/** JNDI: {@code @Resource} in beans, and the names of the BeanManager. */
@NullMarked
package dev.graft.internal.naming;

import org.jspecify.annotations.NullMarked;
