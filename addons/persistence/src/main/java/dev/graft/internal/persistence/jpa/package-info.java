/** Persistence units and their entity managers. */
@NullMarked
package dev.graft.internal.persistence.jpa;

import org.jspecify.annotations.NullMarked;
