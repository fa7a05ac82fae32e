/** What session beans are called in JNDI, and what they and their clients are injected with. */
@NullMarked
package dev.graft.internal.ejb.names;

import org.jspecify.annotations.NullMarked;
