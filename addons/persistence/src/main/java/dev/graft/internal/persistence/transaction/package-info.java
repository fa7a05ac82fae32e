/** JTA: Narayana, its log, and what CDI adds to it. */
@NullMarked
package dev.graft.internal.persistence.transaction;

import org.jspecify.annotations.NullMarked;
